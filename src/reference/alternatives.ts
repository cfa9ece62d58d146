import { enumValues, fieldNamed, shapeOf, type Shape } from './kinds.ts';
import { getMeta, hasDefault, hasMeta, isRequired, textMeta } from './meta.ts';
import type { Property, ReferenceLike } from './types.ts';
import { isCallable, isPlainObject, Opaque, ownValue, type Fields } from './values.ts';

/** Whether a value is of a shape's kind. What is inside it is not looked at. */
export function isOfKind(reference: ReferenceLike, { kind, body }: Shape, value: unknown): boolean {
  switch (kind) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint':
      return typeof value === kind;
    case 'date':
      return value instanceof Date;
    case 'enum':
      return enumValues(body).includes(value);
    case 'function':
      // `memo` and `forwardRef` make components that are objects.
      return (
        isCallable(value) ||
        (isForeign(value) && /^\p{Lu}|ReactNode|Element/u.test(body.name || (body.ofProperty?.type ?? '')))
      );
    case 'array':
    case 'tuple':
      return Array.isArray(value);
    case 'object':
      if (Array.isArray(value) || isCallable(value))
        return getMeta(body, 'instance') === 'true' || isEmptyType(body);
      return typeof value === 'object' || isEmptyType(body);
    case 'xor':
    case 'union':
      return pickAlternative(reference, body, value) !== -1;
    case 'node':
      return !isPlainObject(value) && !isCallable(value) && !(value instanceof Date);
    case 'other':
      return (
        !/^(?:ReactElement|CSSProperties|Map|Set|Promise|RegExp|\w*Element|object)$/.test(body.type) ||
        typeof value === 'object' ||
        isCallable(value)
      );
  }
}

const isEmptyType = (body: Property): boolean => !body.ofProperty && !body.properties?.length;

const isForeign = (value: unknown): boolean =>
  value instanceof Opaque || (typeof value === 'object' && value !== null && '$$typeof' in value);

/** The index of the alternative that a value is closest to, or -1. `preferred` wins a tie. */
export function pickAlternative(
  reference: ReferenceLike,
  union: Property,
  value: unknown,
  preferred = -1,
): number {
  const shapes = (union.properties ?? []).map((option) => shapeOf(reference, option));
  const discriminator = textMeta(union, 'discriminator');
  if (discriminator !== undefined && isPlainObject(value)) {
    const tagged = pickTagged(reference, shapes, discriminator, value);
    return tagged === -1 ? shapes.findIndex(({ body }) => hasMeta(body, 'truncated')) : tagged;
  }
  const scores = shapes.map((shape) =>
    value !== undefined && isOfKind(reference, shape, value) ? closeness(reference, shape, value) : -Infinity,
  );
  const best = Math.max(...scores);
  if (best === -Infinity) return -1;
  return scores[preferred] === best ? preferred : scores.indexOf(best);
}

function pickTagged(reference: ReferenceLike, shapes: Shape[], discriminator: string, value: Fields): number {
  const tags = shapes.map(({ body }) => fieldNamed(body, discriminator));
  const given = ownValue(value, discriminator);
  const withTag = (wanted: (tag: Property) => unknown): number =>
    tags.findIndex((tag) => tag && enumValues(shapeOf(reference, tag).body).includes(wanted(tag)));
  if (given !== undefined) return withTag(() => given);
  const byDefault = withTag((tag) => getMeta(tag, 'defaults'));
  return byDefault === -1 ? tags.findIndex((tag) => !tag || !isRequired(tag)) : byDefault;
}

function closeness(reference: ReferenceLike, { kind, body }: Shape, value: unknown): number {
  if (kind === 'other' || kind === 'node') return -0.5;
  if (kind === 'array' && Array.isArray(value) && value.length > 0 && body.ofProperty) {
    return isOfKind(reference, shapeOf(reference, body.ofProperty), value[0]) ? 1 : -1;
  }
  if (kind === 'tuple' && Array.isArray(value)) return Number(value.length === body.properties?.length);
  if (kind !== 'object') return 0;
  if (!isPlainObject(value)) return -1;
  let score = 0;
  for (const field of body.properties ?? []) {
    const given = ownValue(value, field.name);
    if (given === undefined) score -= Number(isRequired(field) && !hasDefault(field));
    else score += given === null || isOfKind(reference, shapeOf(reference, field), given) ? 2 : -2;
  }
  return score;
}

/** The fields of every alternative of a union of objects. */
export function fieldsOfAll(reference: ReferenceLike, union: Property): Property[] {
  return (union.properties ?? []).flatMap((option) => shapeOf(reference, option).body.properties ?? []);
}
