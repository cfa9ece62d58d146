import { isClosedObject, isStyle } from '../reference/closed.ts';
import { enumValues, shapeOf, type Shape } from '../reference/kinds.ts';
import { getMeta, hasMeta, isNullable } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { fittingText, formattedText, nthNumber } from '../validation/tagged-values.ts';
import { isSameValue, NEW_FUNCTION } from '../values/data.ts';
import { collectionTypeOf, emptyCollection } from './collection-types.ts';
import { asFarAsMade, hasParts, makeValue, type Recipe } from './make.ts';

const MOST_TRIES = 100;

const isUnique = (list: Property): boolean => getMeta(list, 'uniqueItems') === 'true';

function blankOf({ kind, body }: Shape, nth: number): unknown {
  const text = nth === 0 ? '' : String(nth);
  const collection = collectionTypeOf(body);
  switch (kind) {
    case 'string': {
      const plain = (formattedText(body, new Date(), 'https://example.com') ?? '') + text;
      return fittingText(body, plain) ?? plain;
    }
    case 'node':
      return text;
    case 'number':
      return nthNumber(body, nth);
    case 'bigint':
      return BigInt(Math.ceil(nthNumber(body, nth)));
    case 'boolean':
      return nth % 2 === 1;
    case 'date':
      return new Date(new Date().setHours(24 * nth, 0, 0, 0));
    case 'enum':
      return enumValues(body)[nth % (body.properties?.length || 1)];
    case 'function':
      return NEW_FUNCTION;
    default:
      if (collection) return emptyCollection(collection);
      if (/^(?:any|unknown|[A-Z])$/.test(body.type)) return text;
      if (body.type === 'object' || isStyle(body) || isClosedObject(body)) return {};
      return body.type === 'ElementType' ? 'div' : undefined;
  }
}

const BLANKS: Recipe = {
  leaves(node, shape, nth) {
    if (nth === 0 && hasMeta(node, 'defaults') && getMeta(node, 'defaults') !== null)
      return [getMeta(node, 'defaults')];
    return hasParts(shape) ? undefined : [blankOf(shape, nth)].filter((value) => value !== undefined);
  },
  variesItems: isUnique,
  isLastResort: ({ kind }) => kind === 'other',
};

/** What a person begins with: a node's default, or its least valid value, as far as that can be made. */
export function startingValue(reference: ReferenceLike, node: Property, nth = 0): unknown {
  return asFarAsMade(makeValue(reference, node, BLANKS, { nth })) ?? (isNullable(node) ? null : undefined);
}

/** A starting item for a list, unlike those in it if they must differ. */
export function startingItem(reference: ReferenceLike, list: Property, items: readonly unknown[]): unknown {
  const item = shapeOf(reference, list).body.ofProperty;
  for (let nth = 0; item && isUnique(list) && nth < items.length + MOST_TRIES; nth += 1) {
    const candidate = startingValue(reference, item, nth);
    if (!items.some((other) => isSameValue(other, candidate))) return candidate;
  }
  return item && startingValue(reference, item);
}
