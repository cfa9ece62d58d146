import { shapeOf, type Shape } from '../reference/kinds.ts';
import { isNullable, isRequired, isUsable } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { sizeRange } from '../validation/tagged-values.ts';
import type { Path } from '../values/data.ts';
import { alternativesOf, identityOf, shapeToMake } from './parts.ts';

/** Stands for a value that cannot be made, because the required part at `path` cannot. */
export class Unmade {
  readonly path: Path;
  readonly node: Property;
  /** The value without the parts that it lacks. */
  readonly partial: unknown;

  constructor(path: Path, node: Property, partial?: unknown) {
    this.path = path;
    this.node = node;
    this.partial = partial;
  }
}

export const asFarAsMade = (value: unknown): unknown => (value instanceof Unmade ? value.partial : value);

/** Which values a kind of maker takes. The walk through objects, lists and unions is the same for all. */
export interface Recipe {
  /** The values of a node, the best first. Nothing for one that is to be made of its parts. */
  leaves(node: Property, shape: Shape, nth: number, make: (part: Property) => unknown): unknown[] | undefined;
  /** Whether the items of this list are to differ. */
  variesItems(list: Property): boolean;
  /** An alternative of a union that is taken only if no other can be made. */
  isLastResort?(shape: Shape): boolean;
}

/** Each `nth` gives other values, where the type has them. With `isFull`, optional fields are set too, and lists have an item. */
export interface MakeOptions {
  nth?: number;
  isFull?: boolean;
}

const MOST_ITEMS = 10_000;

/** A value of a node with only what it requires, or an `Unmade`. */
export function makeValue(
  reference: ReferenceLike,
  root: Property,
  recipe: Recipe,
  { nth = 0, isFull = false }: MakeOptions = {},
): unknown {
  function make(node: Property, path: Path, open: unknown[], count: number, fills: boolean): unknown {
    const shape = shapeToMake(reference, node);
    const { kind, body } = shape;
    const identity = identityOf(body);
    const isRepeat = identity !== undefined && kind !== 'enum' && open.includes(identity);
    const inner = (child: Property, at: Path, index = count, fillsToo = false): unknown => {
      const value = make(child, at, [...open, identity], index, fillsToo);
      return value instanceof Unmade && isNullable(child) ? null : value;
    };
    const whole = (parts: unknown[], value: unknown): unknown => {
      const lacking = parts.find((one) => one instanceof Unmade);
      return lacking ? new Unmade(lacking.path, lacking.node, value) : value;
    };
    if (isRepeat && kind !== 'array') return new Unmade(path, node);
    const leaves = recipe.leaves(node, shape, count, (part) => inner(part, path));
    if (leaves) return leaves.length > 0 ? leaves[0] : new Unmade(path, node);

    if (kind === 'object') {
      const entries = (body.properties ?? [])
        .filter((field) => (fills && isUsable(field)) || isRequired(field))
        .map((field) => ({ field, value: inner(field, [...path, field.name]) }))
        .filter(({ field, value }) => isRequired(field) || !(value instanceof Unmade));
      const made = entries
        .filter(({ value }) => value === undefined || asFarAsMade(value) !== undefined)
        .map(({ field, value }) => [field.name, asFarAsMade(value)]);
      return whole(
        entries.map(({ value }) => value),
        Object.fromEntries(made),
      );
    }
    if (kind === 'array' || kind === 'tuple') {
      const least = Math.min(sizeRange(body, 'Items').least, MOST_ITEMS);
      const length = Math.max(least, Number(fills && !isRepeat));
      if (isRepeat && length > 0) return new Unmade(path, node, []);
      const types =
        kind === 'tuple' ? (body.properties ?? []).filter(isRequired) : Array(length).fill(body.ofProperty);
      const step = Number(recipe.variesItems(body));
      const items = types.map((type, at) =>
        inner(type, [...path, String(at)], count + step * at, fills && kind === 'array'),
      );
      const list = whole(items, items.map(asFarAsMade));
      return list instanceof Unmade && kind === 'array' && least === 0 ? [] : list;
    }
    const rank = (option: Property): number =>
      Number(recipe.isLastResort?.(shapeOf(reference, option)) ?? false);
    let first: unknown;
    for (const option of alternativesOf(body).toSorted((left, right) => rank(left) - rank(right))) {
      const value = inner(option, path, count, fills);
      if (!(value instanceof Unmade)) return value;
      first ??= value;
    }
    return first ?? new Unmade(path, node);
  }
  return make(root, [], [], nth, isFull);
}

export const hasParts = ({ kind }: Shape): boolean => /^(?:object|array|tuple|xor|union)$/.test(kind);
