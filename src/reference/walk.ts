import type { Property, ReferenceLike } from './types.ts';

/** A node and everything written below it. Links are not followed. */
export function* walkProperty(node: Property): Generator<Property> {
  yield node;
  for (const child of node.properties ?? []) yield* walkProperty(child);
  if (node.ofProperty) yield* walkProperty(node.ofProperty);
}

/** Every node of a Reference, once each, so the walk ends on recursive types. */
export function* walkReference(reference: ReferenceLike): Generator<Property> {
  for (const { properties, rootProperty } of reference.definitions) {
    for (const node of properties) yield* walkProperty(node);
    if (rootProperty) yield* walkProperty(rootProperty);
  }
}

/** A copy of a node whose direct children are replaced. */
export function mapChildren(node: Property, replace: (child: Property) => Property): Property {
  const copy = { ...node };
  if (node.properties) copy.properties = node.properties.map(replace);
  if (node.ofProperty) copy.ofProperty = replace(node.ofProperty);
  return copy;
}
