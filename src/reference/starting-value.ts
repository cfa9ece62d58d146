import { isClosedObject, isStyle } from './closed.ts';
import { collectionTypeOf, emptyCollection, type CollectionType } from './collection-types.ts';
import { enumValues, shapeOf, type Shape } from './kinds.ts';
import { getMeta, hasMeta, isNullable, isRequired } from './meta.ts';
import { fittingText, formattedText, nthNumber, sizeRange } from './tagged-values.ts';
import type { Property, ReferenceLike } from './types.ts';
import { isSameValue, NEW_FUNCTION, type Fields } from './values.ts';

const MOST_TRIES = 100;

/** The least value that is valid for a node: its default, or one with only what is required. */
export function startingValue(reference: ReferenceLike, node: Property): unknown {
  return build(reference, node, [], 0);
}

/** A starting item for a list, unlike those in it if they must differ. */
export function startingItem(reference: ReferenceLike, list: Property, items: readonly unknown[]): unknown {
  return nextItem(reference, list, items, []);
}

/** The starting values of an object's required fields. */
export function requiredFields(
  reference: ReferenceLike,
  body: Property,
  open: unknown[] = [],
  variant = 0,
): Fields {
  const required = (body.properties ?? []).filter(isRequired);
  const entries = required.map((field) => [field.name, build(reference, field, open, variant)] as const);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function nextItem(
  reference: ReferenceLike,
  list: Property,
  items: readonly unknown[],
  open: unknown[],
): unknown {
  const item = shapeOf(reference, list).body.ofProperty;
  const make = (variant: number): unknown => item && build(reference, item, open, variant);
  for (
    let variant = 0;
    getMeta(list, 'uniqueItems') === 'true' && variant < items.length + MOST_TRIES;
    variant += 1
  ) {
    const candidate = make(variant);
    if (!items.some((other) => isSameValue(other, candidate))) return candidate;
  }
  return make(0);
}

/** Each `variant` gives another value, where the type has one. */
function build(reference: ReferenceLike, node: Property, open: unknown[], variant: number): unknown {
  if (hasMeta(node, 'defaults') && getMeta(node, 'defaults') !== null && variant === 0)
    return getMeta(node, 'defaults');
  const shape = shapeOf(reference, node);
  const { kind, body } = shape;
  const isEmptiable = isNullable(node) ? null : undefined;
  // A type that requires itself has no finite value.
  if (body.properties && open.includes(body.properties)) return isEmptiable;
  const inside = [...open, body.properties];
  switch (kind) {
    case 'string':
      return startingText(node, variant);
    case 'node':
      return variant === 0 ? '' : String(variant);
    case 'number':
      return nthNumber(node, variant);
    case 'bigint':
      return BigInt(Math.ceil(nthNumber(node, variant)));
    case 'boolean':
      return variant % 2 === 1;
    case 'date':
      return new Date(new Date().setHours(24 * variant, 0, 0, 0));
    case 'enum':
      return enumValues(body)[variant % (body.properties?.length || 1)];
    case 'function':
      return NEW_FUNCTION;
    case 'object':
      return requiredFields(reference, body, inside, variant);
    case 'tuple':
      return (body.properties ?? [])
        .filter(isRequired)
        .map((item) => build(reference, item, inside, variant));
    case 'array': {
      const items: unknown[] = [];
      const least = open.includes(body.ofProperty) ? 0 : Math.min(sizeRange(node, 'Items').least, MOST_TRIES);
      while (items.length < least) items.push(nextItem(reference, node, items, [...open, body.ofProperty]));
      return items;
    }
    case 'xor':
    case 'union': {
      const isFinite = (option: Shape): boolean =>
        !(option.body.properties ?? []).some(
          (field) => isRequired(field) && inside.includes(shapeOf(reference, field).body.properties),
        );
      const options = (body.properties ?? []).filter((option) => shapeOf(reference, option).kind !== 'other');
      const option =
        options.find((candidate) => isFinite(shapeOf(reference, candidate))) ??
        options[0] ??
        body.properties?.find(isClosedObject);
      return option ? build(reference, option, inside, variant) : isEmptiable;
    }
    case 'other':
      if (collectionTypeOf(body)) return emptyCollection(collectionTypeOf(body) as CollectionType);
      if (/^(?:any|unknown)$/.test(body.type) || /^[A-Z]$/.test(body.type))
        return variant === 0 ? '' : String(variant);
      return body.type === 'object' || isStyle(body) || isClosedObject(body)
        ? {}
        : body.type === 'ElementType'
          ? 'div'
          : isEmptiable;
  }
}

function startingText(node: Property, variant: number): string {
  const plain = `${formattedText(node, new Date(), 'https://example.com') ?? ''}${variant || ''}`;
  return fittingText(node, plain) ?? plain;
}
