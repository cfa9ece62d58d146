import { FRAMEWORKS } from '../frameworks/index.ts';
import { hasReference } from '../registry/index.ts';
import { likeCollection } from './collections.ts';

export type Fields = Record<string, unknown>;

export type Path = readonly string[];

export type AnyFunction = (...args: unknown[]) => unknown;

/** Stands for a value that stays in the preview: a function, an element, a Map, an instance. */
export class Opaque {
  readonly kind: 'function' | 'other';
  readonly summary: string;
  /** The preview's handle for the real value. */
  readonly id: number;

  constructor(kind: 'function' | 'other', summary: string, id: number) {
    this.kind = kind;
    this.summary = summary;
    this.id = id;
  }
}

/** An object literal. A framework's elements and components look like one, and are not data. */
export function isPlainObject(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype = Object.getPrototypeOf(value);
  return (
    (prototype === Object.prototype || prototype === null) &&
    !FRAMEWORKS.some(({ isOwnObject }) => isOwnObject?.(value, hasReference))
  );
}

export function isPlainArray(value: unknown): value is unknown[] {
  return Array.isArray(value) && Object.getPrototypeOf(value) === Array.prototype;
}

export function isContainer(value: unknown): value is Fields {
  return isPlainObject(value) || isPlainArray(value);
}

export function isCallable(value: unknown): boolean {
  return typeof value === 'function' || (value instanceof Opaque && value.kind === 'function');
}

export function ownValue(container: unknown, key: string): unknown {
  return isContainer(container) && Object.hasOwn(container, key) ? container[key] : undefined;
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce(ownValue, root);
}

/** A copy of an object or an array, with each of its values replaced. */
export function mapContainer(container: Fields, replace: (value: unknown, key: string) => unknown): unknown {
  const copy = Array.isArray(container)
    ? container.map((item, index) => replace(item, String(index)))
    : Object.fromEntries(Object.entries(container).map(([key, field]) => [key, replace(field, key)]));
  return likeCollection(copy, container);
}

/** Assigns an own field, also one named `__proto__`. */
export function setOwn(container: object, key: PropertyKey, value: unknown): void {
  if (key === '__proto__') {
    Object.defineProperty(container, key, { value, writable: true, enumerable: true, configurable: true });
  } else {
    (container as Record<PropertyKey, unknown>)[key] = value;
  }
}

/** Deep equality of acyclic data. Anything else is compared by identity. */
export function isSameValue(left: unknown, right: unknown): boolean {
  if (Object.is(left, right)) return true;
  if (left instanceof Opaque && right instanceof Opaque) return left.id === right.id;
  if (isPlainDate(left) && isPlainDate(right)) return Object.is(left.getTime(), right.getTime());
  if (isPlainArray(left) && isPlainArray(right)) {
    return left.length === right.length && left.every((item, index) => isSameValue(item, right[index]));
  }
  if (!isPlainObject(left) || !isPlainObject(right)) return false;
  return (
    Object.keys(left).every((key) => isSameValue(left[key], ownValue(right, key))) &&
    Object.keys(right).every((key) => Object.hasOwn(left, key) || right[key] === undefined)
  );
}

/** Asks the preview for a function that does nothing. */
export const NEW_FUNCTION = new Opaque('function', 'ƒ listener', -1);

/** A container whose fields can be read and copied. A getter would run its owner's code. */
export function isData(value: unknown): value is Fields {
  if (isPlainArray(value)) return true;
  return (
    isPlainObject(value) &&
    Object.keys(value).every((key) => !Object.getOwnPropertyDescriptor(value, key)?.get)
  );
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(
  items: readonly Item[],
  keyOf: (item: Item, index: number) => Key,
): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const [index, item] of items.entries()) {
    const key = keyOf(item, index);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/** Also one that was made before a story mocked the clock, or since. A subclass has more to it. */
export const isPlainDate = (value: unknown): value is Date =>
  Object.prototype.toString.call(value) === '[object Date]' &&
  [Date.name, 'Date'].includes((value as Date).constructor.name);
