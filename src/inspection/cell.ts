import { isPlainArray, setOwn, type Fields } from '../values/data.ts';

/**
 * The value map's stand-in for one object or array. Cells point at each other as the objects did,
 * so shared children, moved items and cycles behave as they do in plain objects.
 */
export class Cell {
  /** The current fields. A nested container is held as its Cell. */
  fields: Fields;
  /** The fields as plain values. It is the original object until a write reaches it. */
  plain: object;
  isStale = false;
  readonly parents = new Set<Cell>();
  /** Where the cell was last read from, which is the path that hooks are told. */
  place?: { parent: Cell; key: string };

  constructor(original: object) {
    this.fields = emptyLike(original);
    this.plain = original;
  }

  markStale(): void {
    if (this.isStale) return;
    this.isStale = true;
    for (const parent of this.parents) parent.markStale();
  }
}

export function emptyLike(container: object): Fields {
  if (!isPlainArray(container)) return Object.create(Object.getPrototypeOf(container));
  const array: unknown[] = [];
  array.length = container.length;
  return array as unknown as Fields;
}

/** The keys that a spread would copy. */
export function keysOf(container: object): string[] {
  const symbols = Object.getOwnPropertySymbols(container);
  if (symbols.length === 0) return Object.keys(container);
  const enumerable = symbols.filter((key) => Object.prototype.propertyIsEnumerable.call(container, key));
  return [...Object.keys(container), ...(enumerable as unknown as string[])];
}

export function copyFields(from: object, to: Fields, convert: (value: unknown) => unknown): Fields {
  for (const key of keysOf(from)) setOwn(to, key, convert((from as Fields)[key]));
  return to;
}
