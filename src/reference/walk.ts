import type { Property, ReferenceLike } from './types.ts';

type Visit = (node: Property) => void;

/** Visits a node and everything written below it. Links are not followed. */
export function walkProperty(node: Property, visit: Visit): void {
  visit(node);
  if (node.properties) for (const child of node.properties) walkProperty(child, visit);
  if (node.ofProperty) walkProperty(node.ofProperty, visit);
}

/** Visits every node of a Reference once, so the walk ends on recursive types. */
export function walkReference({ definitions }: Pick<ReferenceLike, 'definitions'>, visit: Visit): void {
  for (const { properties, rootProperty } of definitions) {
    for (const node of properties) walkProperty(node, visit);
    if (rootProperty) walkProperty(rootProperty, visit);
  }
}

/** A copy of a node whose direct children are replaced. */
export function mapChildren(node: Property, replace: (child: Property) => Property): Property {
  const copy = { ...node };
  if (node.properties) copy.properties = node.properties.map(replace);
  if (node.ofProperty) copy.ofProperty = replace(node.ofProperty);
  return copy;
}
