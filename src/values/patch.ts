import { likeCollection } from './collections.ts';
import { isPlainArray, isPlainObject, ownValue, setOwn, valueAt, type Fields, type Path } from './data.ts';
import { idsAfter, idsOf, idsOfItems, newId, withIds, withIdsOfItems } from './identity.ts';

/** One change at a path. Without a `value`, the key is removed. Without `ids`, the items are new ones. */
export type Patch =
  | { path: Path; value?: unknown }
  | { path: Path; splice: { start: number; remove: number; items: unknown[]; ids?: string[] } }
  | { path: Path; move: { from: number; to: number } };

/** The values after the patches. Only what lies on a patch's path is copied. */
export function applyPatches(root: Fields, patches: readonly Patch[]): Fields {
  return patches.reduce(
    (values, patch) => setAt(values, patch.path, nextValue(values, patch)) as Fields,
    root,
  );
}

function nextValue(root: Fields, patch: Patch): unknown {
  if (!('splice' in patch) && !('move' in patch)) return patch.value;
  const current = valueAt(root, patch.path);
  const items = isPlainArray(current) ? current : [];
  idsOf(items);
  const changed = <Item>(list: Item[], added: Item[] = []): Item[] => {
    if ('splice' in patch)
      return [
        ...list.slice(0, patch.splice.start),
        ...added,
        ...list.slice(patch.splice.start + patch.splice.remove),
      ];
    const { from, to } = patch.move;
    return from in list ? list.toSpliced(from, 1).toSpliced(to, 0, list[from] as Item) : list;
  };
  const { items: added = [], ids = added.map(newId) } = 'splice' in patch ? patch.splice : {};
  return withIdsOfItems(likeCollection(changed(items, added), items), changed(idsOfItems(items), ids));
}

function setAt(container: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (value === undefined && !isPlainArray(container) && !isPlainObject(container)) return container;
  const child = setAt(ownValue(container, key), rest, value);
  if (isPlainArray(container)) {
    if (!/^\d+$/.test(key)) return container;
    // Unsetting a tuple's last, optional element shortens it.
    const isShortened = child === undefined && Number(key) === container.length - 1;
    const items = container.slice(0, isShortened ? -1 : undefined);
    if (!isShortened) items[Number(key)] = child;
    return withIds(likeCollection(items, container), idsAfter(container, key, isShortened));
  }
  const source = isPlainObject(container) ? container : {};
  const copy: Fields = { ...source };
  if (child === undefined) delete copy[key];
  else setOwn(copy, key, child);
  return withIds(likeCollection(copy, source), idsAfter(source, key, child === undefined));
}

/** A record with some keys renamed, all at once. Each keeps its place and its id. */
export function withRenamedKeys(record: Fields, renamed: ReadonlyMap<string, string>): Fields {
  const keys = Object.keys(record).map((key) => [renamed.get(key) ?? key, key] as const);
  const ids = keys.map(([key, was]) => [key, idsOf(record).get(was) ?? was] as const);
  return withIds(
    likeCollection(Object.fromEntries(keys.map(([key, was]) => [key, record[was]])), record),
    new Map(ids.filter(([key, id]) => key !== id)),
  );
}
