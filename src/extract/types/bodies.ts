import type { Property } from '../../reference/types.ts';
import { firstDoc } from '../checker/comments.ts';
import { printed, remembered } from '../checker/scope.ts';
import type { TypePosition } from './depth/policy.ts';
import { abbreviated, describeBody } from './describe.ts';
import type { TypeScope } from './dialect.ts';
import type { Hints } from './order.ts';
import type { TypeShape } from './shapes/shape.ts';
import { MOST_BREADTH, stops, walkShared, type Stop } from './walk.ts';

/** What a node adds to a Reference, without what its stops lead to. */
interface Measure {
  /** Enum members are not counted. */
  nodes: number;
  hasStop: boolean;
}

const measures = new WeakMap<Property, Measure>();

export function measure(node: Property): Measure {
  if (node.type === '$$enum' || !(node.properties ?? node.ofProperty))
    return { nodes: 1, hasStop: node.symbolDef !== undefined };
  let known = measures.get(node);
  if (!known) {
    const parts = [...(node.properties ?? []), ...(node.ofProperty ? [node.ofProperty] : [])].map(measure);
    known = {
      nodes: parts.reduce((sum, { nodes }) => sum + nodes, 1),
      hasStop: parts.some(({ hasStop }) => hasStop),
    };
    measures.set(node, known);
  }
  return known;
}

/** What the meta of a closed node adds to it. */
const CLOSING_BYTES = 90;

const sizes = new WeakMap<Property, number>();

/** A node's size as JSON, also if each of its stops stays closed. The same on every run. */
export function bytesOf(node: Property): number {
  let size = sizes.get(node);
  if (size === undefined) {
    let extra = 0;
    const text = JSON.stringify(node, (key, value: unknown) => {
      if (key !== 'symbolDef') return value;
      extra += Math.max(CLOSING_BYTES, (stops.get(value as object)?.shape.name?.id.length ?? 0) + 30);
      return undefined;
    });
    sizes.set(node, (size = text.length + extra));
  }
  return size;
}

/** The same literals, gathered from different unions, are one definition. */
export const identityOf = remembered((_, shape: TypeShape): TypeShape | string =>
  shape.kind === 'enum'
    ? `${shape.name?.id} ${shape.entries
        .map(({ value }) => JSON.stringify(value))
        .toSorted()
        .join()}`
    : shape,
);

/** One level of the type at a stop. `outer` may spell an order that the type's own hints leave open. */
export function bodyAt(
  scope: TypeScope,
  { shape, hints, isBroad }: Stop,
  place: TypePosition,
  outer: Hints,
): Promise<Property> {
  const subject = [
    identityOf(scope, shape),
    shape.kind === 'enum' ? '' : [...Object.values(place), isBroad].join(),
  ];
  return walkShared(scope, subject, { own: hints, outer }, (walk) =>
    describeBody(
      { ...walk, place, breadth: isBroad ? MOST_BREADTH : 1, open: [{ shape, isRecursive: true }] },
      shape,
    ),
  );
}

/** The title and the description of a type's definition. */
export async function definitionHead(
  scope: TypeScope,
  { name, source, kind }: TypeShape,
): Promise<{ title: string; description?: string }> {
  const { description } = firstDoc(name?.declarations ?? []);
  const title = name
    ? abbreviated(name.printed) || name.title
    : kind === 'enum'
      ? 'Literals'
      : await printed(scope, source);
  return { title, ...(description && { description }) };
}
