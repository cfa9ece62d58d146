import { flatProps } from '../reference/flat.ts';
import { packageOf } from '../reference/inherited.ts';
import { enumValues, shapeOf, type Shape } from '../reference/kinds.ts';
import { hasMeta, isNullable, textMeta } from '../reference/meta.ts';
import { nodesAt, possibleShapes } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import type { Path } from '../values/data.ts';

/** By convention, this prop has a component hand its props to its child, which must then be one element. */
export const AS_CHILD = 'asChild';

/** The values by which a node can vary: those of its enums and booleans, and `null` beside them. */
export function choicesIn(reference: ReferenceLike, node: Property): unknown[] {
  const values = possibleShapes(reference, node).flatMap(({ kind, body }) =>
    kind === 'enum' ? enumValues(body) : kind === 'boolean' ? [false, true] : [],
  );
  const orNull = values.length > 0 && [node, shapeOf(reference, node).body].some(isNullable);
  return [...new Set([...values, ...(orNull ? [null] : [])])];
}

/** The path by which the node at a path varies: its own, or its discriminant's. Nothing if it cannot. */
export function varyingPath(reference: ReferenceLike, path: Path): Path | undefined {
  const nodes = nodesAt(reference, path);
  if (new Set(nodes.flatMap((node) => choicesIn(reference, node))).size > 1) return path;
  const discriminator = nodes
    .map((node) => textMeta(shapeOf(reference, node).body, 'discriminator'))
    .find(Boolean);
  return discriminator === undefined ? undefined : [...path, discriminator];
}

/** The component's own props that can vary, without the deprecated ones and one that needs other children. */
export function ownVaryingPaths(reference: ReferenceLike): string[] {
  const isClosedSet = ({ kind }: Shape): boolean => kind === 'enum' || kind === 'boolean';
  return flatProps(reference).flatMap((prop) => {
    const path =
      packageOf(reference, prop) ||
      hasMeta(prop, 'deprecated') ||
      hasMeta(prop, 'readonly') ||
      prop.name === AS_CHILD
        ? undefined
        : varyingPath(reference, [prop.name]);
    return path && (path.length > 1 || possibleShapes(reference, prop).every(isClosedSet))
      ? path.join('.')
      : [];
  });
}
