import { isData, isPlainArray, ownValue, type Fields, type Path } from './data.ts';
import { hasIds, idAt, idsOf, knownIds, newId, withIds, withIdsOfItems } from './identity.ts';

// Which value of an earlier version of a container is which of a later one, by their ids.

/** The key that an id has in a container, if it is there. */
function keyWithId(container: unknown, id: string): string | undefined {
  if (idAt(container, id) === id) return id;
  for (const [key, other] of knownIds(container as object)) if (other === id) return key;
  return undefined;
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
  if (hasIds(after)) return;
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

/** The same at every depth. */
export function inheritAllIds(before: unknown, after: unknown, open: unknown[] = []): void {
  if (before === after || !isData(before) || !isData(after) || open.includes(after)) return;
  inheritIds(before, after);
  for (const key of Object.keys(after))
    inheritAllIds(formerValue(before, after, key), after[key], [...open, after]);
}
