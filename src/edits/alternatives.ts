import { enumValues, fieldNamed, shapeOf } from '../reference/kinds.ts';
import { isRequired, textMeta } from '../reference/meta.ts';
import { printType } from '../reference/print.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { fieldsOfAll, isOfKind, pickAlternative } from '../validation/alternatives.ts';
import { fits } from '../validation/fits.ts';
import { validateValue } from '../validation/validate.ts';
import { isPlainObject, ownValue, type Fields } from '../values/data.ts';

/** A union whose value is to be switched. */
export interface Union {
  reference: ReferenceLike;
  node: Property;
  /** Makes the value of a field or an alternative that has had none. */
  start(node: Property): unknown;
  /** The alternatives that take an inherited prop, for each that not all of them take. */
  inherited?: ReadonlyMap<string, readonly number[]>;
}

/** An alternative, and the value of its discriminant where it has several. */
export interface AlternativeChoice {
  alternative: number;
  tag?: unknown;
}

const NO_KEYS = new Set<string>();

const isValid = (reference: ReferenceLike, field: Property, value: unknown): boolean =>
  fits(reference, field, value, { extraKeys: NO_KEYS }) &&
  validateValue(reference, field, value).length === 0;

function objectAt({ reference, node }: Union, alternative: number): Property | undefined {
  const option = node.properties?.[alternative];
  const shape = option && shapeOf(reference, option);
  return shape?.kind === 'object' ? shape.body : undefined;
}

/** Where each field of an alternative is shelved. Alternatives share a place if they give a field the same type. */
function placesOf(union: Union, alternative: number): Map<string, string> {
  const { reference, inherited = [] } = union;
  const own = (objectAt(union, alternative)?.properties ?? []).map((field): [string, string] => {
    const type = printType({ ...shapeOf(reference, field).body, meta: [] }, { isWhole: true });
    return [field.name, `${field.name}${isRequired(field) ? '' : '?'}: ${type}`];
  });
  const taken = [...inherited].filter(([, takers]) => takers.includes(alternative));
  return new Map([...taken.map(([name]) => [name, name] as const), ...own]);
}

/** A shelf with all that a value holds under its alternative. */
export function shelved(union: Union, shelf: Fields, value: unknown, alternative: number): Fields {
  if (value === undefined || alternative === -1) return shelf;
  if (!isPlainObject(value) || !objectAt(union, alternative)) return { ...shelf, [alternative]: value };
  const fields = [...placesOf(union, alternative)].map(([name, place]) => [place, ownValue(value, name)]);
  return { ...shelf, ...Object.fromEntries(fields), [alternative]: value };
}

/**
 * A value as another alternative of its union. Each field is what the shelf has for it, else what the
 * value has if that still fits, else a starting value if it needs one.
 */
export function switched(union: Union, current: unknown, to: AlternativeChoice, shelf: Fields = {}): unknown {
  const { reference, node, start, inherited } = union;
  const option = node.properties?.[to.alternative];
  const body = objectAt(union, to.alternative);
  const earlier = ownValue(shelf, String(to.alternative));
  const previous = objectAt(union, pickAlternative(reference, node, current));
  const discriminator = textMeta(node, 'discriminator');
  if (!option) return current;
  // The entries of a record have no places of their own.
  if (body?.ofProperty && earlier && !discriminator) return earlier;
  if (!body || (!previous && !discriminator && !isPlainObject(current))) return earlier ?? start(option);

  const given = isPlainObject(current) ? current : {};
  const places = placesOf(union, to.alternative);
  const known = new Set([
    ...fieldsOfAll(reference, node).map(({ name }) => name),
    ...(inherited?.keys() ?? []),
  ]);
  const valueOf = (name: string): unknown => {
    const field = fieldNamed(body, name);
    const place = places.get(name);
    const value = ownValue(given, name);
    if (place === undefined)
      return known.has(name) || (previous?.ofProperty && !body.ofProperty) ? undefined : value;
    const isShelved = Object.hasOwn(shelf, place);
    if (!field) return isShelved ? shelf[place] : value;
    if (name === discriminator) {
      const isUnset =
        isShelved && shelf[place] === undefined && enumValues(shapeOf(reference, field).body).length === 1;
      return isUnset ? undefined : (to.tag ?? start(field));
    }
    if (isShelved) return shelf[place];
    // What was wrong before is the user's to put right.
    const was = previous && fieldNamed(previous, name);
    const wasWrong =
      (!was || !isValid(reference, was, value)) && isOfKind(reference, shapeOf(reference, field), value);
    if (value !== undefined && (wasWrong || isValid(reference, field, value))) return value;
    return isRequired(field) ? start(field) : undefined;
  };
  const names = new Set([
    ...Object.keys(isPlainObject(earlier) ? earlier : {}),
    ...places.keys(),
    ...Object.keys(given),
  ]);
  return Object.fromEntries(
    [...names].map((name) => [name, valueOf(name)]).filter(([, value]) => value !== undefined),
  );
}
