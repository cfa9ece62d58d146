// A Map or a Set is edited as plain data that remembers what it stands for.

/** A Map is a record where its keys allow that, else a list of pairs. */
export type Collection = 'Set' | 'Map' | 'Map of numbers';

const collections = new WeakMap<object, Collection>();

export const collectionOf = (data: unknown): Collection | undefined => collections.get(data as object);

export function asCollection<Data>(data: Data, collection: Collection | undefined): Data {
  if (collection) collections.set(data as object, collection);
  return data;
}

/** A copy stands for what its source does. */
export const likeCollection = <Data>(copy: Data, source: unknown): Data =>
  asCollection(copy, collectionOf(source));

/** What the constructor of a collection takes. */
export function entriesOf(data: object): unknown[] {
  if (Array.isArray(data)) return data;
  const isNumber = (key: string): boolean =>
    collectionOf(data) === 'Map of numbers' && String(Number(key)) === key;
  return Object.entries(data).map(([key, value]) => [isNumber(key) ? Number(key) : key, value]);
}

/** Whether one container can be made of another by changing what is in it. */
export const areAlike = (left: object, right: object): boolean =>
  Array.isArray(left) === Array.isArray(right) && collectionOf(left) === collectionOf(right);
