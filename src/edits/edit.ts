import { likeCollection } from '../values/collections.ts';
import { valueAt, type Fields, type Path } from '../values/data.ts';
import { idAt, newId, withIdsOfItems } from '../values/identity.ts';
import { applyPatches, withRenamedKeys } from '../values/patch.ts';

/** An item that was moved, by its former key, or a new one. It goes before an item that stays, else last. */
export type Placement = { before?: string } & ({ from: string } | NewItem);

export interface NewItem {
  value: unknown;
  /** By which the panel knows it, however often the edit is made. */
  id?: string;
  /** By which a list is known that has it already. */
  hash?: string;
}

export interface Arrangement {
  path: Path;
  removed: string[];
  placed: Placement[];
}

/**
 * One way in which values differ from those that a story began with, for a link or a save. Its keys
 * are those of the first values, so what is inside a container comes before its own rearrangement.
 */
export type Edit =
  { path: Path; value?: unknown } | { path: Path; renamed: [from: string, to: string][] } | Arrangement;

export const isAssignment = (edit: Edit): edit is { path: Path; value?: unknown } =>
  !('placed' in edit) && !('renamed' in edit);

export const isWithin = (path: Path, outer: Path): boolean =>
  outer.every((key, depth) => path[depth] === key);

/** The paths of the containers that an edit leads through, outermost first. */
export const containersOf = (edit: Edit): Path[] =>
  Array.from({ length: edit.path.length - Number(isAssignment(edit)) }, (_, depth) =>
    edit.path.slice(0, depth + 1),
  );

/** A list after an arrangement: for each place, the former index of its item, or the new item. */
export function orderOf(length: number, { removed, placed }: Arrangement): (number | NewItem)[] {
  const leaving = new Set([...removed, ...placed.flatMap((one) => ('from' in one ? one.from : []))]);
  const before = (key?: string): (number | NewItem)[] =>
    placed.flatMap((one) => (one.before !== key ? [] : 'from' in one ? Number(one.from) : one));
  const anchors = new Set(placed.map((one) => one.before));
  const keys = Array.from({ length }, (_, at) => String(at));
  return [
    ...keys.flatMap((key) => [
      ...(anchors.has(key) ? before(key) : []),
      ...(leaving.has(key) ? [] : [Number(key)]),
    ]),
    ...before(undefined),
  ];
}

export function applyEdit(values: Fields, edit: Edit): Fields {
  const { path } = edit;
  const current = valueAt(values, path);
  if ('renamed' in edit)
    return applyPatches(values, [{ path, value: withRenamedKeys(current as Fields, new Map(edit.renamed)) }]);
  if (!('placed' in edit)) return applyPatches(values, [edit]);
  const items = current as unknown[];
  const order = orderOf(items.length, edit);
  const value = withIdsOfItems(
    order.map((one) => (typeof one === 'number' ? items[one] : one.value)),
    order.map((one) => (typeof one === 'number' ? idAt(items, one) : (one.id ?? newId()))),
  );
  return applyPatches(values, [{ path, value: likeCollection(value, items) }]);
}

/** An edit with each value that it brings replaced. `path` is where such a value would stand. */
export function withValues(edit: Edit, replace: (value: unknown, path: Path) => unknown): Edit {
  if ('renamed' in edit) return edit;
  if (!('placed' in edit)) return { path: edit.path, value: replace(edit.value, edit.path) };
  const placed = edit.placed.map((one) =>
    'value' in one ? { ...one, value: replace(one.value, [...edit.path, '0']) } : one,
  );
  return { ...edit, placed };
}

/** An item of a list in an edit that is to last: its index then, and a hash of what it holds. */
export const MARK = /^(\d+)#([itvp][\da-z_]+)$/;

/** A path as the panel named it when the edit was made. */
export const nameOfMarked = (marked: Path): string =>
  marked.map((step) => step.replace(MARK, '$1')).join('.');
