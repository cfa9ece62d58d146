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

export const hasIds = (container: object): boolean => known.has(container);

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

/** The ids after a key has been set or removed. One that takes the name of a renamed key is a new one. */
export function idsAfter(container: object, key: string, isRemoved: boolean): Ids {
  const ids = idsOf(container);
  if (isRemoved) return ids.has(key) ? new Map([...ids].filter(([other]) => other !== key)) : ids;
  const isTaken = !Object.hasOwn(container, key) && [...ids.values()].includes(key);
  return isTaken ? new Map(ids).set(key, newId()) : ids;
}
