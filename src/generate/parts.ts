import { LIMIT_NAMES } from '../reference/constraints.ts';
import { hasNumberKeys, shapeOf, type Shape } from '../reference/kinds.ts';
import { hasMeta, textMeta } from '../reference/meta.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isTypeParameter } from './leaves.ts';

/** A node's shape, whose body has the node's doc tags. Kinds that cannot be made from their parts are `other`. */
export function shapeToMake(reference: ReferenceLike, node: Property): Shape {
  const { kind, body } = shapeOf(reference, node);
  if (node.type.startsWith('keyof ') || hasMeta(body, 'instance'))
    return {
      kind: 'other',
      body: { name: node.name, type: node.type, description: '', meta: [{ name: 'unresolved' }] },
    };
  return { kind, body: isTypeParameter(node) ? withTagsOf(node, body) : body };
}

const TAGS = new Set<string>([...LIMIT_NAMES, 'format', 'example', 'examples']);

function withTagsOf(field: Property, part: Property): Property {
  const tags = field.meta?.filter(({ name }) => TAGS.has(name)) ?? [];
  return tags.length > 0 ? { ...part, meta: [...tags, ...(part.meta ?? [])] } : part;
}

/** The alternatives of a union, each under the doc tags of its field. */
export const alternativesOf = (union: Property): Property[] =>
  (union.properties ?? []).map((option) => withTagsOf(union, option));

/** Keys that a record takes. None where its type asks for a form of key, or has fields too. */
export function recordKeys(body: Property): string[] {
  const signature = textMeta(body, 'signature') ?? '';
  if (!body.ofProperty || body.properties?.length || /`|symbol/.test(signature)) return [];
  return hasNumberKeys(body) ? ['1', '2', '3'] : ['first', 'second', 'third'];
}

/** What tells a type from the others on a path, so that a recursive one is noticed. */
export const identityOf = (body: Property): unknown => body.properties ?? body.ofProperty;
