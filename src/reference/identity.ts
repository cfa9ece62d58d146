import { isData, isPlainArray, ownValue, type Fields, type Path } from './values.ts';

// An item keeps its id when it is moved, and a record's entry when it is renamed. At first, the id is the key.

/** By key, for the keys that are not their own id. */
type Ids = ReadonlyMap<string, string>;

const NO_IDS: Ids = new Map();
const known = new WeakMap<object, Ids>();

export const newId = (): string => `+${Math.random().toString(36).slice(2)}`;

export const knownIds = (container: object): Ids => known.get(container) ?? NO_IDS;

/** From the first call on, a container is taken to have these ids, and inherits none. */
export function idsOf(container: object): Ids {
  if (!known.has(container)) known.set(container, NO_IDS);
  return known.get(container) as Ids;
}

export const idAt = (container: unknown, key: string | number): string =>
  known.get(container as object)?.get(String(key)) ?? String(key);

export function withIds<Container extends object>(container: Container, ids = NO_IDS): Container {
  known.set(container, ids);
  return container;
}

export const idsOfItems = (list: readonly unknown[]): string[] =>
  Array.from(list.keys(), (at) => idAt(list, at));

export const withIdsOfItems = (list: unknown[], ids: readonly string[]): unknown[] =>
  withIds(list, new Map(ids.flatMap((id, at) => (id === String(at) ? [] : [[String(at), id]]))));

/** The key that an id has in a container, if it is there. */
function keyWithId(container: unknown, id: string): string | undefined {
  if (idAt(container, id) === id) return id;
  for (const [key, other] of known.get(container as object) ?? NO_IDS) if (other === id) return key;
  return undefined;
}

/** The ids after a key has been set or removed. One that takes the name of a renamed key is a new one. */
export function idsAfter(container: object, key: string, isRemoved: boolean): Ids {
  const ids = idsOf(container);
  if (isRemoved) return ids.has(key) ? new Map([...ids].filter(([other]) => other !== key)) : ids;
  const isTaken = !Object.hasOwn(container, key) && [...ids.values()].includes(key);
  return isTaken ? new Map(ids).set(key, newId()) : ids;
}

/** What an earlier version of a container has in the place that is now at a key. */
export function formerValue(former: unknown, container: unknown, key: string): unknown {
  const formerKey = keyWithId(former, idAt(container, key));
  return formerKey === undefined ? undefined : ownValue(former, formerKey);
}

export function formerValueAt(former: Fields, values: Fields, path: Path): unknown {
  return path.reduce<unknown[]>(
    ([before, now], key) => [formerValue(before, now, key), ownValue(now, key)],
    [former, values],
  )[0];
}

/** A path that stays the same while its value is moved or renamed. */
export function idPath(values: Fields, path: Path): Path {
  let container: unknown = values;
  return path.map((key) => {
    const id = idAt(container, key);
    container = ownValue(container, key);
    return id;
  });
}

/** Gives ids to a container that was made without patches: by a story, by Controls, or from typed JSON. */
export function inheritIds(before: object, after: object): void {
  const ids = idsOf(before);
  if (known.has(after)) return;
  if (isPlainArray(before) && isPlainArray(after))
    return void withIdsOfItems(after, matchedIds(before, after));
  const kept = new Map([...ids].filter(([key]) => Object.hasOwn(after, key)));
  for (const id of new Set(kept.values()))
    if (Object.hasOwn(after, id) && !kept.has(id)) kept.set(id, newId());
  withIds(after, kept);
}

/** An item that is the same value keeps its id. The others do where nothing has moved. */
function matchedIds(before: unknown[], after: unknown[]): string[] {
  const stays = (at: number): boolean => at < after.length && Object.is(before[at], after[at]);
  const leaving = new Map<unknown, number[]>();
  for (const [at, item] of before.entries())
    if (!stays(at) && !leaving.get(item)?.push(at)) leaving.set(item, [at]);
  const sources = Array.from(after, (item, at) =>
    at < before.length && stays(at) ? at : leaving.get(item)?.shift(),
  );
  const isInPlace = before.length === after.length && sources.every((from, at) => (from ?? at) === at);
  return sources.map((from, at) => (isInPlace || from !== undefined ? idAt(before, from ?? at) : newId()));
}

/** The same at every depth of acyclic data. */
export function inheritAllIds(before: unknown, after: unknown): void {
  if (before === after || !isData(before) || !isData(after)) return;
  inheritIds(before, after);
  for (const key of Object.keys(after)) inheritAllIds(formerValue(before, after, key), after[key]);
}
