import React, { useState, type ReactElement } from 'react';
import { enumValues, fieldNamed, shapeOf } from '../reference/kinds.ts';
import { resolveLink } from '../reference/links.ts';
import { getMeta, textMeta } from '../reference/meta.ts';
import { printLiteral } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { canAskFor, ClosedNote } from './closed-note.tsx';
import { GroupedFields } from './groups.tsx';
import { Row } from './row.tsx';
import type { Search } from './search.ts';
import { List, Muted } from './styles.ts';

interface TypeListProps {
  reference: ReferenceLike;
  nodes: Property[];
  depth: number;
  /** Rows above this depth start open. */
  openAbove?: number;
  search?: Search;
  /** The linked types above these rows, where a search stops opening a recursive one. */
  within?: string[];
}

const roles = new WeakSet<Property>();

/** A node under a label that is no name of the source's, such as "returns". */
function inRole(node: Property, name: string): Property {
  const labelled = { ...node, name };
  roles.add(labelled);
  return labelled;
}

/** What there is to read below a node. A list's item is skipped, to show its fields at once. */
export function typeChildren(reference: ReferenceLike, node: Property, depth = 0): Property[] {
  const { kind, body } = shapeOf(reference, node);
  const { properties = [], ofProperty } = body;
  const isPlain = (child: Property): boolean =>
    !closedWithin(reference, child) && (depth > 2 || typeChildren(reference, child, depth + 1).length === 0);
  switch (kind) {
    case 'enum': {
      const isPrinted =
        properties.length <= 12 &&
        !textMeta(body, 'signature') &&
        !node.symbolDef &&
        properties.every(({ description }) => !description);
      const printed = (member: Property): string => printLiteral(getMeta(member, 'value'));
      return isPrinted
        ? []
        : properties.map((member) => ({
            ...member,
            meta: [...(member.meta ?? []), { name: 'signature', value: printed(member) }],
          }));
    }
    case 'array':
      return ofProperty && depth <= 2 ? typeChildren(reference, ofProperty, depth + 1) : [];
    case 'function':
      return [
        ...properties,
        ...(ofProperty && !/^(?:void|any)$/.test(ofProperty.type) ? [inRole(ofProperty, 'returns')] : []),
      ];
    case 'xor':
    case 'union':
      if (!textMeta(body, 'signature') && properties.every(isPlain)) return [];
      return properties.map((option, index) =>
        inRole(option, alternativeName(reference, body, option) ?? `option ${index + 1}`),
      );
    default:
      return [
        ...properties,
        ...(ofProperty && kind === 'object' && !isPlain(ofProperty) ? [inRole(ofProperty, '[key]')] : []),
      ];
  }
}

/** The closed node that a row stands for: its own, or its item's. */
function closedWithin(reference: ReferenceLike, node: Property): Property | undefined {
  const { kind, body } = shapeOf(reference, node);
  const subject = kind === 'array' && body.ofProperty ? shapeOf(reference, body.ofProperty).body : body;
  return canAskFor(subject) ? subject : undefined;
}

function alternativeName(reference: ReferenceLike, union: Property, option: Property): string | undefined {
  const discriminator = textMeta(union, 'discriminator') ?? '';
  const tag = fieldNamed(resolveLink(reference, option), discriminator);
  return tag
    ? `${discriminator}: ${enumValues(shapeOf(reference, tag).body).map(printLiteral).join(' | ')}`
    : option.name || undefined;
}

/** Types to read, with no values: a callback's parameters, a subcomponent, the doc block. */
export function TypeList({ nodes, ...shared }: TypeListProps): ReactElement {
  const { search, depth } = shared;
  const shown = search ? nodes.filter((node) => search.matches(node) || search.leadsToMatch(node)) : nodes;
  return (
    <List>
      <GroupedFields
        fields={shown}
        depth={depth}
        isAllOpen={Boolean(search)}
        render={(node) => <TypeRow key={`${node.name} ${nodes.indexOf(node)}`} node={node} {...shared} />}
      />
    </List>
  );
}

function TypeRow({
  node,
  reference,
  depth,
  openAbove = 0,
  search,
  within = [],
}: Omit<TypeListProps, 'nodes'> & { node: Property }): ReactElement {
  const [chosen, setChosen] = useState<boolean>();
  const children = typeChildren(reference, node);
  const { kind, body } = shapeOf(reference, node);
  const link = (node.symbolDef ?? body.ofProperty?.symbolDef)?.id;
  const isRepeat = link !== undefined && within.includes(link);
  const inner = search?.matches(node) ? undefined : search;
  const startsOpen = inner
    ? !isRepeat
    : depth < openAbove && !isRepeat && kind !== 'function' && kind !== 'enum' && kind !== 'union';
  const closed = closedWithin(reference, node);
  const canOpen = children.length > 0 || closed !== undefined;
  const isOpen = canOpen && (chosen ?? (startsOpen && !closed));
  return (
    <li>
      <Row
        reference={reference}
        node={node}
        depth={depth}
        label={roles.has(node) ? <Muted>{node.name}</Muted> : (textMeta(node, 'title') ?? node.name)}
        toggle={canOpen ? { subject: node.name, isOpen, set: setChosen } : undefined}
      />
      {isOpen && closed && <ClosedNote node={closed} depth={depth + 1} />}
      {isOpen && !closed && (
        <TypeList
          reference={reference}
          nodes={children}
          depth={depth + 1}
          openAbove={openAbove}
          search={inner}
          within={link ? [...within, link] : within}
        />
      )}
    </li>
  );
}
