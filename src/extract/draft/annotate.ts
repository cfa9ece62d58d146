import { flag, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { parseNamedTag, type Doc, type Tag } from '../docs/comment.ts';
import { formTagValue } from '../docs/form-tags.ts';
import { parseTagValue } from '../docs/tag-value.ts';
import { withoutType } from '../project/text.ts';
import { documentedDefault } from './documented-default.ts';
import { withDefault } from './nodes.ts';

/** JSDoc's way to write types, which the tree already shows. */
const TYPE_TAGS = new Set([
  'type',
  'param',
  'arg',
  'argument',
  'returns',
  'return',
  'typedef',
  'property',
  'prop',
  'satisfies',
]);

/** A node with what its doc comment says: the description, and each tag as meta. `body` is a link's. */
export function annotate(bare: Property, doc: Doc, body = bare): Property {
  const afterType = doc.tags.find(({ name, text }) => name === 'type' && text.startsWith('{'))?.text ?? '';
  const description = doc.description || withoutType(afterType).replace(/^-\s+/, '');
  let node = description ? { ...bare, description } : bare;
  if (doc.tags.length === 0) return node;
  const examples: unknown[] = [];
  const others: Tag[] = [];
  for (const tag of doc.tags) {
    const formValue = formTagValue(tag, node);
    if (tag.name === 'default') {
      const given = documentedDefault(body, tag.text);
      if (given) node = withDefault(node, given);
    } else if (formValue !== undefined) {
      node = withMeta(node, { [tag.name]: formValue });
    } else if (tag.name === 'example' || tag.name === 'examples') {
      const { value } = parseTagValue(tag.text) ?? { value: tag.text };
      examples.push(...(tag.name === 'examples' && Array.isArray(value) ? value : [value]));
    } else {
      others.push(tag);
    }
  }
  const isList = examples.length > 1 || doc.tags.some(({ name }) => name === 'examples');
  return withMeta(describeSignature(node, doc.tags), {
    [isList ? 'examples' : 'example']: isList ? examples : examples[0],
    ...generalMeta(others),
  });
}

/** The meta of tags that mean the same on a prop and on a component. */
export function generalMeta(tags: Tag[]): Record<string, unknown> {
  const texts = new Map<string, string>();
  for (const { name, text } of tags) {
    if (!TYPE_TAGS.has(name)) texts.set(name, [texts.get(name), text].filter(Boolean).join('\n') || 'true');
  }
  const deprecated = texts.get('deprecated');
  const internal = flag(texts.has('internal'));
  texts.delete('deprecated');
  texts.delete('internal');
  return { deprecated, internal, tags: texts.size > 0 ? Object.fromEntries(texts) : undefined };
}

/** Of the tags on a named type, the one that is about its fields. */
export function layoutMeta({ tags }: Doc): Record<string, unknown> {
  return { tags: generalMeta(tags.filter(({ name }) => name === 'x-layout-container')).tags };
}

function describeSignature(node: Property, tags: Tag[]): Property {
  if (node.type !== '$$function' || !node.properties) return node;
  const params = tags.filter(({ name }) => name === 'param').map(({ text }) => parseNamedTag(text));
  const returns = tags.find(({ name }) => name === 'returns' || name === 'return');
  const properties = node.properties.map((parameter) => ({
    ...parameter,
    description: params.find(({ name }) => name === parameter.name)?.description ?? parameter.description,
  }));
  if (!returns || !node.ofProperty) return { ...node, properties };
  return { ...node, properties, ofProperty: { ...node.ofProperty, description: withoutType(returns.text) } };
}
