import { withLinked } from './links.ts';
import { hasMeta, withMeta } from './meta.ts';
import type { Definition, Property, Reference } from './types.ts';

const isPublic = (node: Pick<Property, 'meta'>): boolean => !hasMeta(node, 'internal');

function withoutInternal<Parent extends Definition | Property>(parent: Parent): Parent {
  const { properties, rootProperty, ofProperty } = parent as Partial<Definition & Property>;
  return {
    ...parent,
    ...(properties && { properties: properties.filter(isPublic).map(withoutInternal) }),
    ...(rootProperty && { rootProperty: withoutInternal(rootProperty) }),
    ...(ofProperty && { ofProperty: withoutInternal(ofProperty) }),
  };
}

/** A Reference without what is marked `@internal`, nor the types and the source that would tell of it. */
export function publicPartOf(reference: Reference): Reference {
  if (!JSON.stringify(reference.definitions).includes('{"name":"internal","value"')) return reference;
  const definitions = reference.definitions.map(withoutInternal);
  return {
    ...reference,
    definitions: withLinked(
      definitions.filter(({ id }) => id === undefined),
      definitions,
    ),
    context: withMeta(reference.context, { source: undefined }),
  };
}
