import { leftOutOf } from '../reference/closed.ts';
import { nodesAt, possibleShapes } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { fits } from '../validation/fits.ts';
import {
  isContainer,
  isData,
  isPlainObject,
  mapContainer,
  NEW_FUNCTION,
  valueAt,
  type Fields,
  type Path,
} from '../values/data.ts';
import { createListener } from '../values/listener.ts';
import { isSafe } from '../values/safe.ts';
import { Origin } from '../values/wire.ts';
import { Live, originsIn } from './diff.ts';
import { applyEdit, withValues, type Edit } from './edit.ts';
import type { References } from './edits.ts';

/**
 * The args after those edits that have a place. Edits from a link come with `references`: they must
 * also be safe, and fit the first Reference that has their arg.
 */
export function admit(
  initial: Fields,
  edits: Edit[],
  references?: References,
): { values: Fields; refused: Edit[] } {
  let values = initial;
  const refused: Edit[] = [];
  const trusted = new Set<unknown>();
  const revive = (value: unknown, path: Path): unknown => {
    if (references && !isSafe(path, value)) throw new Error('unsafe');
    if (value === NEW_FUNCTION) return createListener();
    if (value instanceof Live) return value.value;
    if (value instanceof Origin) {
      const own = value.path[0] === path[0] ? valueAt(initial, value.path) : undefined;
      if (own === undefined) throw new Error('gone');
      return trusted.add(own) && own;
    }
    return isContainer(value) ? mapContainer(value, (field, key) => revive(field, [...path, key])) : value;
  };
  const check = (value: unknown, path: Path): unknown => {
    const reference = references?.find((one) => nodesAt(one, path.slice(0, 1)).length > 0) ?? references?.[0];
    if (reference && !fitsAt(reference, initial, path, value, trusted)) throw new Error('unfit');
    return value;
  };
  for (const edit of edits) {
    try {
      if (!hasPlace(values, edit)) throw new Error('gone');
      // A value is only as safe as its key.
      for (const [from, to] of references && 'renamed' in edit ? edit.renamed : []) {
        const value = valueAt(values, [...edit.path, from]);
        const path = [...edit.path, to];
        if (!isSafeThroughout(path, value)) throw new Error('unsafe');
        check(value, path);
      }
      values = applyEdit(
        values,
        withValues(edit, (value, path) => check(revive(value, path), path)),
      );
    } catch {
      refused.push(edit);
    }
  }
  return { values, refused };
}

const isSafeThroughout = (path: Path, value: unknown): boolean =>
  isSafe(path, value) &&
  (!isData(value) ||
    [...originsIn(value)].every(([holder, inner]) =>
      Object.entries(isData(holder) ? holder : {}).every(([key, field]) =>
        isSafe([...path, ...inner, key], field),
      ),
    ));

function hasPlace(values: Fields, edit: Edit): boolean {
  const { path } = edit;
  const parent = valueAt(values, path.slice(0, -1));
  const current = valueAt(values, path);
  if (path.length === 0 || !isContainer(parent)) return false;
  if ('placed' in edit) return Array.isArray(current);
  if (!('renamed' in edit)) return !Array.isArray(parent) || Number(path.at(-1)) <= parent.length;
  const renamed = new Map(edit.renamed);
  const keys = Object.keys(isPlainObject(current) ? current : {}).map((key) => renamed.get(key) ?? key);
  return isPlainObject(current) && new Set(keys).size === keys.length;
}

function fitsAt(
  reference: ReferenceLike,
  initial: Fields,
  path: Path,
  value: unknown,
  trusted: Set<unknown>,
): boolean {
  const nodes = nodesAt(reference, path);
  const before = valueAt(initial, path);
  // The items of a generic list have more fields than their constraint.
  const extraKeys = keysIn(valueAt(initial, path.slice(0, 1)));
  if (nodes.length > 0) return nodes.some((node) => fits(reference, node, value, { extraKeys, trusted }));
  if (extraKeys.has(path.at(-1) ?? '') && before === undefined) return true;
  if (before !== undefined && (value === undefined || typeof value === typeof before)) return true;
  // No type lists these, and every element takes them.
  if (path.length === 1 && path[0]?.startsWith('data-')) return Object(value) !== value;
  // Inside a type that says nothing of its fields, or an arg that the Reference lacks, any data goes.
  const isOpen = (node: Property): boolean =>
    possibleShapes(reference, node).some(
      ({ kind, body }) => kind === 'other' || kind === 'node' || leftOutOf(body).length > 0,
    );
  for (let length = path.length - 1; length > 0; length -= 1) {
    const above = nodesAt(reference, path.slice(0, length));
    if (above.length > 0) return above.some(isOpen);
  }
  return path.length > 1;
}

function keysIn(arg: unknown): Set<string> {
  return new Set([...originsIn(arg).keys()].filter(isData).flatMap(Object.keys));
}
