import React, { type ReactElement } from 'react';
import { hasMeta, textMeta } from '../reference/meta.ts';
import type { Property } from '../reference/types.ts';
import { groupBy } from '../values/data.ts';
import { GrowingItems } from './growing-list.tsx';
import { Section } from './section.tsx';
import { List } from './styles.ts';

interface GroupedProps {
  fields: Property[];
  depth: number;
  render(field: Property): ReactElement;
  /** An inherited prop that matters to this story stays among the component's own. */
  isInUse?(field: Property): boolean;
  isWanted?(field: Property): boolean;
  isAllOpen?: boolean;
  /** List items that belong before the sections. */
  afterLoose?: ReactElement;
}

/** Fields in their order, the component's own first, then a section for each `@group`, then a closed one for each package. */
export function GroupedFields({
  fields,
  depth,
  render,
  isInUse,
  isWanted,
  isAllOpen,
  afterLoose,
}: GroupedProps): ReactElement {
  const loose: Property[] = [];
  const named = new Map<string, Property[]>();
  const inherited = new Map<string, Property[]>();
  for (const field of fields) {
    const source = field.name === 'children' || isInUse?.(field) ? undefined : textMeta(field, 'declared-in');
    const [groups, title] = source
      ? [inherited, `Inherited from ${source}`]
      : [named, textMeta(field, 'group') ?? textMeta(field, 'subgroup')];
    if (title === undefined) loose.push(field);
    else if (!groups.get(title)?.push(field)) groups.set(title, [field]);
  }
  const isInherited = (field: Property): number =>
    Number(hasMeta(field, 'declared-in') && field.name !== 'children');
  loose.sort((left, right) => isInherited(left) - isInherited(right));
  return (
    <>
      <GrowingItems items={loose} {...{ depth, render, isWanted }} />
      {afterLoose}
      {[...named, ...inherited].map(([title, members]) => (
        <li key={`${title} ${isAllOpen}`}>
          <Section
            title={`${title} (${members.length})`}
            depth={depth}
            startsOpen={isAllOpen || named.has(title)}
            openedBy={isWanted && members.find(isWanted)}
          >
            <List>
              <Subgroups fields={members} depth={depth} render={render} />
            </List>
          </Section>
        </li>
      ))}
    </>
  );
}

function Subgroups({ fields, depth, render }: GroupedProps): ReactElement {
  const groups = groupBy(fields, (field) =>
    hasMeta(field, 'group') ? textMeta(field, 'subgroup') : undefined,
  );
  const items = (members: Property[] = []): ReactElement => (
    <GrowingItems items={members} depth={depth} render={render} />
  );
  return (
    <>
      {items(groups.get(undefined))}
      {[...groups]
        .filter(([title]) => title !== undefined)
        .map(([title, members]) => (
          <li key={title}>
            <Section title={`${title} (${members.length})`} depth={depth + 1} startsOpen>
              <List>{items(members)}</List>
            </Section>
          </li>
        ))}
    </>
  );
}
