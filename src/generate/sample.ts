import { createListener } from '../reference/listener.ts';
import { isNullable, isRequired } from '../reference/meta.ts';
import { sizeRange } from '../reference/tagged-values.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import type { Path } from '../reference/values.ts';
import { leafValues } from './leaves.ts';
import { alternativesOf, identityOf, shapeToMake } from './parts.ts';

/** Stands for a required value that cannot be made. */
export class Unmade {
  readonly path: Path;
  readonly node: Property;

  constructor(path: Path, node: Property) {
    this.path = path;
    this.node = node;
  }
}

export interface Sampling {
  /** Each gives other values, where the type has them. */
  nth?: number;
  /** Its optional fields are set too, and its lists have an item. */
  isFull?: boolean;
}

/** An ordinary value of a node, with only what it requires. Else the first thing in it that is `Unmade`. */
export function sampleOf(
  reference: ReferenceLike,
  root: Property,
  { nth = 0, isFull = false }: Sampling = {},
): unknown {
  const make = (node: Property, path: Path, open: unknown[], count: number, fills: boolean): unknown => {
    const shape = shapeToMake(reference, node);
    const { kind, body } = shape;
    const unmade = (inner = new Unmade(path, node)): unknown => (isNullable(node) ? null : inner);
    const isRepeat = identityOf(body) !== undefined && kind !== 'enum' && open.includes(identityOf(body));
    if (isRepeat && kind !== 'array') return unmade();
    const part = (child: Property, key: string | number, at = count): unknown =>
      make(child, [...path, String(key)], [...open, identityOf(body)], at, fills && kind === 'array');
    const whole = (parts: unknown[], value: unknown): unknown => {
      const lacking = parts.find((one) => one instanceof Unmade);
      return lacking ? unmade(lacking) : value;
    };
    switch (kind) {
      case 'object': {
        const fields = (body.properties ?? []).filter((field) => fills || isRequired(field));
        const entries = fields.flatMap((field) => {
          const value = part(field, field.name);
          return value instanceof Unmade && !isRequired(field) ? [] : [[field.name, value] as const];
        });
        return whole(
          entries.map(([, value]) => value),
          Object.fromEntries(entries),
        );
      }
      case 'tuple':
      case 'array': {
        const { least } = sizeRange(body, 'Items');
        const required = kind === 'tuple' ? (body.properties ?? []).filter(isRequired) : [];
        const length = kind === 'tuple' ? required.length : Math.max(least, Number(fills && !isRepeat));
        if (isRepeat && length > 0) return unmade();
        const items = Array.from({ length }, (_, at) =>
          part(required[at] ?? (body.ofProperty as Property), at, count + at),
        );
        return whole(items, items) instanceof Unmade && kind === 'array' && least === 0
          ? []
          : whole(items, items);
      }
      case 'xor':
      case 'union': {
        let first: unknown;
        for (const option of alternativesOf(body)) {
          const value = make(option, path, [...open, identityOf(body)], count, fills);
          if (!(value instanceof Unmade)) return value;
          first ??= value;
        }
        return unmade(first as Unmade | undefined);
      }
      case 'function': {
        if (!body.ofProperty || /^(?:void|any|unknown|undefined)$/.test(body.ofProperty.type))
          return createListener();
        const result = make(body.ofProperty, path, [...open, identityOf(body)], count, false);
        return result instanceof Unmade ? unmade() : () => result;
      }
      default: {
        const values = leafValues(shape, count);
        return values.length > 0 ? values[0] : unmade();
      }
    }
  };
  return make(root, [], [], nth, isFull);
}
