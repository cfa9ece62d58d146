import { resolveLink } from './links.ts';
import { getMeta, hasMeta, textMeta } from './meta.ts';
import type { Property, ReferenceLike } from './types.ts';

/** What a node is once its link is followed. `other` has no body: `any`, `Map`, a failed import. */
export type Kind =
  | 'string'
  | 'number'
  | 'boolean'
  | 'bigint'
  | 'date'
  | 'node'
  | 'enum'
  | 'object'
  | 'array'
  | 'tuple'
  | 'xor'
  | 'union'
  | 'function'
  | 'other';

const KINDS = new Map<string, Kind>([
  ['string', 'string'],
  ['number', 'number'],
  ['boolean', 'boolean'],
  ['bigint', 'bigint'],
  ['$$enum', 'enum'],
  ['$$array', 'array'],
  ['$$xor', 'xor'],
  ['$$union', 'union'],
  ['$$function', 'function'],
  ['Function', 'function'],
  ['tuple', 'tuple'],
]);

export interface Shape {
  kind: Kind;
  /** The node with its link, or a type parameter's constraint, followed. */
  body: Property;
}

export function shapeOf(reference: ReferenceLike, node: Property): Shape {
  const body = resolveLink(reference, node);
  if (hasMeta(body, 'unresolved') || hasMeta(body, 'truncated')) return { kind: 'other', body };
  const kind = KINDS.get(body.type);
  // Nothing is known of a closed alternative that would rule the others out.
  if (kind === 'xor' && body.properties?.some((option) => hasMeta(option, 'truncated')))
    return { kind: 'union', body };
  if (kind) return { kind, body };
  if (body.properties || body.symbolDef || (body.type === 'object' && body.ofProperty)) {
    return { kind: 'object', body };
  }
  if (body.ofProperty) return shapeOf(reference, body.ofProperty);
  if (body.type === 'Date') return { kind: 'date', body };
  return { kind: body.type === 'ReactNode' ? 'node' : 'other', body };
}

export function enumValues(body: Property): unknown[] {
  return (body.properties ?? []).map((member) => getMeta(member, 'value'));
}

export function fieldNamed(body: Property, name: string): Property | undefined {
  return body.properties?.find((field) => field.name === name);
}

/** The type of the item at an index of a tuple, which may end in a rest element. */
export function tupleItem(body: Property, index: number): Property | undefined {
  const items = body.properties ?? [];
  const restAt = items.findIndex((item) => hasMeta(item, 'rest'));
  if (restAt === -1 || index < restAt) return items[index];
  return restAt === items.length - 1 ? items[restAt]?.ofProperty : undefined;
}

/** `Record<number, T>`, or an object with such an index signature. */
export const hasNumberKeys = (record: Property): boolean =>
  /^[^,:]*(?:Record<number|\[\w+: number\])/.test(textMeta(record, 'signature') ?? '');
