import { asCollection, collectionOf, entriesOf } from './collections.ts';
import { isData, mapContainer, type Fields } from './data.ts';
import { knownIds, withIds } from './identity.ts';

// Both ways keep the identity of whatever holds no Map or Set, or has been through before.
const dataOf = new WeakMap<object, unknown>();
const valueOf = new WeakMap<object, unknown>();

function paired(value: object, data: object): void {
  dataOf.set(value, data);
  valueOf.set(data, value);
}

function withFields(container: Fields, convert: (field: unknown) => unknown): object {
  const fields = mapContainer(container, convert) as Fields;
  const isSame = Object.keys(container).every((key) => Object.is(fields[key], container[key]));
  return isSame ? container : withIds(fields, knownIds(container));
}

/** The entries of a Map or a Set as a list or a record. Nothing for any other value. */
export function spelledOut(value: object): object | undefined {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Set.prototype) return asCollection([...(value as Set<unknown>)], 'Set');
  if (prototype !== Map.prototype) return undefined;
  const entries = [...(value as Map<unknown, unknown>)];
  const type = typeof (entries[0]?.[0] ?? '');
  const isAlike = /^(?:string|number)$/.test(type) && entries.every(([key]) => typeof key === type);
  const record: Fields = isAlike ? Object.fromEntries(entries) : {};
  // An object sorts the keys that are whole numbers.
  const isInOrder = isAlike && Object.keys(record).every((key, at) => key === String(entries[at]?.[0]));
  return isInOrder
    ? asCollection(record, type === 'number' ? 'Map of numbers' : 'Map')
    : asCollection(entries, 'Map');
}

/** A value with each Map and Set in it as plain data. */
export function asData<Value>(value: Value, open: unknown[] = []): Value {
  if (typeof value !== 'object' || value === null || open.includes(value)) return value;
  if (!dataOf.has(value)) {
    const container = isData(value) ? value : spelledOut(value);
    paired(
      value,
      container ? withFields(container as Fields, (field) => asData(field, [...open, value])) : value,
    );
  }
  return dataOf.get(value) as Value;
}

/** The other way. */
export function fromData<Value>(data: Value, open: unknown[] = []): Value {
  if (!isData(data) || open.includes(data)) return data;
  if (!valueOf.has(data)) {
    const plain = withFields(data, (field) => fromData(field, [...open, data]));
    const collection = collectionOf(data);
    const entries = (): [unknown, unknown][] => entriesOf(plain) as [unknown, unknown][];
    paired(
      collection === 'Set'
        ? new Set(entries())
        : collection
          ? new Map(entries().filter(Array.isArray))
          : plain,
      data,
    );
  }
  return valueOf.get(data) as Value;
}
