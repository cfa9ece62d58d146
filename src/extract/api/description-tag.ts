import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { mapChildren } from '../../reference/walk.ts';
import type { Doc } from '../docs/comment.ts';

// Vue's libraries often write a description as `@description`.

const joinTexts = (...texts: (string | undefined)[]): string => texts.filter(Boolean).join('\n\n');

export function withDescriptionTag({ description, tags }: Doc): Doc {
  return {
    description: joinTexts(
      description,
      ...tags.filter(({ name }) => name === 'description').map(({ text }) => text),
    ),
    tags: tags.filter(({ name }) => name !== 'description'),
  };
}

export function withDescriptionTags(node: Property): Property {
  const copy = node.properties || node.ofProperty ? mapChildren(node, withDescriptionTags) : node;
  const { description, ...others } = (getMeta(node, 'tags') ?? {}) as Record<string, string | undefined>;
  if (description === undefined) return copy;
  return withMeta(
    { ...copy, description: joinTexts(node.description, description) },
    { tags: Object.keys(others).length > 0 ? others : undefined },
  );
}
