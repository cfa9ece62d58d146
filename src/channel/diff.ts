import { areAlike } from '../values/collections.ts';
import { isData, ownValue, type Path } from '../values/data.ts';
import { idAt } from '../values/identity.ts';
import { inheritIds } from '../values/lineage.ts';
import type { Patch } from '../values/patch.ts';

/** Below this depth, a changed value is sent whole. */
const MOST_DEPTH = 12;
/** With more changed items than this, a list's changed stretch is sent as one patch. */
const MOST_ITEM_PATCHES = 8;

/** The patches that turn one value into another. What has kept its identity is not looked at. */
export function diffValues(before: unknown, after: unknown, path: Path = [], open: unknown[] = []): Patch[] {
  if (Object.is(before, after)) return [];
  const isAlike = isData(before) && isData(after) && areAlike(before, after);
  if (!isAlike || path.length > MOST_DEPTH || open.includes(after)) return [{ path, value: after }];
  inheritIds(before, after);
  const at = (key: string): Patch[] =>
    diffValues(ownValue(before, key), ownValue(after, key), [...path, key], [...open, after]);

  if (Array.isArray(before) && Array.isArray(after)) {
    const shortest = Math.min(before.length, after.length);
    const isKept = (from: number, to: number): boolean =>
      before[from] === after[to] && idAt(before, from) === idAt(after, to);
    let start = 0;
    let tail = 0;
    while (start < shortest && isKept(start, start)) start += 1;
    while (tail < shortest - start && isKept(before.length - 1 - tail, after.length - 1 - tail)) tail += 1;
    const items = after.slice(start, after.length - tail);
    const ids = Array.from(items, (_, offset) => idAt(after, start + offset));
    const isRearranged =
      before.length !== after.length || ids.some((id, offset) => id !== idAt(before, start + offset));
    if (isRearranged || items.length > MOST_ITEM_PATCHES || items.includes(undefined))
      return [{ path, splice: { start, remove: before.length - tail - start, items, ids } }];
    return items.flatMap((_, offset) => at(String(start + offset)));
  }
  const oldKeys = Object.keys(before);
  const newKeys = Object.keys(after);
  // A record shows its keys in order, and patches can only add one at the end.
  const patchedOrder = [
    ...oldKeys.filter((key) => Object.hasOwn(after, key)),
    ...newKeys.filter((key) => !Object.hasOwn(before, key)),
  ];
  const isRenamed = (key: string): boolean => idAt(before, key) !== idAt(after, key);
  if (path.length > 0 && patchedOrder.some((key, index) => key !== newKeys[index] || isRenamed(key)))
    return [{ path, value: after }];
  return [...new Set([...oldKeys, ...newKeys])].flatMap(at);
}
