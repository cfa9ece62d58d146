import { childNodes, propsNode } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { narrow } from '../validation/alternatives.ts';
import { isContainer, ownValue, type Fields, type Path } from '../values/data.ts';

export const overlaps = (left: Path, right: Path): boolean =>
  left.every((key, index) => index >= right.length || right[index] === key);

/** What `pick` makes of each field, set or not, of the objects in some values. */
export function mapFields<Found>(
  reference: ReferenceLike,
  values: Fields,
  pick: (field: Property, path: Path) => Found[],
): Found[] {
  const visit = (node: Property, value: unknown, path: Path, open: unknown[]): Found[] => {
    if (!isContainer(value) || open.includes(value)) return [];
    const shape = narrow(reference, node, value);
    const own = (shape.kind === 'object' ? (shape.body.properties ?? []) : []).flatMap((field) =>
      pick(field, [...path, field.name]),
    );
    const inner = Object.keys(value).flatMap((key) =>
      childNodes(reference, shape, key)
        .slice(0, 1)
        .flatMap((child) => visit(child, ownValue(value, key), [...path, key], [...open, value])),
    );
    return [...own, ...inner];
  };
  return visit(propsNode(reference), values, [], []);
}
