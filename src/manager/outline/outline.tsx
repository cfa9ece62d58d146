import React, { memo, useContext, useMemo, type ReactElement } from 'react';
import type { Group } from '../../channel/elements.ts';
import { GrowingItems } from '../../ui/growing-list.tsx';
import { Section } from '../../ui/section.tsx';
import { List } from '../../ui/styles.ts';
import { useSelected, useTree } from '../state/panel-context.ts';
import { PanelStore } from '../state/store.ts';
import type { ArgElementsProps } from '../tree/arg-elements.ts';
import { FoldingContext, useIsWanted } from '../tree/use-open.ts';
import { GroupRow, GroupRows } from './group.tsx';
import { useMatches, type GroupMatch } from './use-matches.ts';

/** The components that a story renders, in the order and nesting in which they are written. */
export const Outline = memo(function Outline({
  store,
  query,
  leads,
}: {
  store: PanelStore;
  query: string;
  /** The args are of no use, so the story's component comes first, and open. */
  leads?: boolean;
}): ReactElement | null {
  const all = useSelected(store, (state) => state.groups);
  const groups = useMemo(() => {
    const own = all.filter(({ arg }) => arg === undefined);
    const main = leads ? own.find(({ isMain }) => isMain) : undefined;
    return main && main !== own[0] ? [{ ...main, depth: 0 }, ...own.filter((group) => group !== main)] : own;
  }, [all, leads]);
  const found = useMatches(store, groups, query);
  const folding = useContext(FoldingContext);
  if (found.length === 0) return null;
  return (
    <section aria-label="Elements">
      <Section title={`Elements (${found.length})`} startsOpen openedBy={folding?.rows}>
        <Groups store={store} found={found} indent={0} open={leads ? groups[0] : undefined} />
      </Section>
    </section>
  );
});

/** The rows of the element that an arg is, then the components inside it. */
export function ArgElements({ arg, indent, query }: ArgElementsProps): ReactElement {
  const { store } = useTree();
  const all = useSelected(store, (state) => state.groups);
  const groups = useMemo(() => all.filter((group) => group.arg === arg), [all, arg]);
  const found = useMatches(store, groups, query);
  const own = found.find(({ group }) => group.name === arg);
  return (
    <>
      {own && <GroupRows store={store} group={own.group} indent={indent} query={own.query} />}
      <Groups store={store} found={found.filter((one) => one !== own)} indent={indent} />
    </>
  );
}

function Groups({
  store,
  found,
  indent,
  open,
}: {
  store: PanelStore;
  found: GroupMatch[];
  open?: Group;
  indent: number;
}): ReactElement {
  const isWanted = useIsWanted();
  return (
    <List>
      <GrowingItems
        items={found}
        depth={indent}
        isWanted={({ group }) => isWanted(group.name)}
        render={({ group, query }) => (
          <GroupRow
            key={`${group.name} ${query !== ''}`}
            {...{ store, group, query }}
            startsOpen={group === open}
            indent={indent + group.depth}
          />
        )}
      />
    </List>
  );
}
