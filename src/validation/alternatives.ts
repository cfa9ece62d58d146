import { enumValues, fieldNamed, shapeOf, type Shape } from '../reference/kinds.ts';
import { getMeta, hasDefault, hasMeta, isRequired, textMeta } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isCallable, isPlainDate, isPlainObject, Opaque, ownValue, type Fields } from '../values/data.ts';

/** Whether a value is of a shape's kind. What is inside it is not looked at. */
export function isOfKind(reference: ReferenceLike, { kind, body }: Shape, value: unknown): boolean {
  switch (kind) {
    case 'string':
    case 'number':
    case 'boolean':
    case 'bigint':
      return typeof value === kind;
    case 'date':
      return value instanceof Date || isPlainDate(value) || isLiveObject(value);
    case 'enum':
      return enumValues(body).includes(value) || isSetOfFlags(body, value);
    case 'function':
      // `memo` and `forwardRef` make components that are objects.
      return (
        isCallable(value) ||
        (isForeign(value) && /^\p{Lu}|ReactNode|Element/u.test(body.name || (body.ofProperty?.type ?? '')))
      );
    case 'array':
    case 'tuple':
      return Array.isArray(value) || isLiveObject(value);
    case 'object':
      if (Array.isArray(value) || isCallable(value))
        return getMeta(body, 'instance') === 'true' || takesAnyObject(body) || hasAllOf(body, value);
      return typeof value === 'object' || isEmptyType(body) || hasAllOf(body, value);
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

/** `Record<string, any>`. */
const takesAnyObject = (body: Property): boolean =>
  isEmptyType(body) || (body.ofProperty?.type === 'any' && !body.properties?.some(isRequired));

/** An array or a string is a `{ length: number }`. */
function hasAllOf({ properties = [] }: Property, value: unknown): boolean {
  const required = properties.filter(isRequired);
  return required.length > 0 && value !== undefined && required.every(({ name }) => name in Object(value));
}

/** The panel cannot see whether it is a subclass of Array or of Date. */
const isLiveObject = (value: unknown): boolean =>
  value instanceof Opaque && value.kind === 'other' && /^\w*(?:Array|List|Date)\b/.test(value.summary);

/** `Access.Read | Access.Write`, of an `enum` of numbers. */
function isSetOfFlags(body: Property, value: unknown): boolean {
  const flags = enumValues(body) as number[];
  if (!Number.isInteger(value) || !flags.every(Number.isInteger)) return false;
  if (body.properties?.every(({ name }, index) => name === String(flags[index]))) return false;
  return flags.reduce((all, flag) => ((flag & Number(value)) === flag ? all | flag : all), 0) === value;
}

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

/** A node's shape, narrowed to the alternative that the value is of. */
export function narrow(reference: ReferenceLike, node: Property, value: unknown): Shape {
  const shape = shapeOf(reference, node);
  if (shape.kind !== 'xor' && shape.kind !== 'union') return shape;
  const option = shape.body.properties?.[pickAlternative(reference, shape.body, value)];
  return option ? narrow(reference, option, value) : shape;
}
