import type { Definition, Property, ReferenceLike } from './types.ts';
import { walkReference } from './walk.ts';

interface LinkIndex {
  definitions: Map<string | undefined, Definition>;
  resolved: WeakMap<Property, Property>;
}

const indexes = new WeakMap<Definition[], LinkIndex>();

function indexOf({ definitions }: ReferenceLike): LinkIndex {
  let index = indexes.get(definitions);
  if (!index) {
    index = { definitions: new Map(definitions.map((entry) => [entry.id, entry])), resolved: new WeakMap() };
    indexes.set(definitions, index);
  }
  return index;
}

/** The definition that a node takes its body from, if it is a link. */
export function linkedDefinition(reference: ReferenceLike, node: Property): Definition | undefined {
  if (!node.symbolDef || node.properties?.length || node.ofProperty) return undefined;
  return indexOf(reference).definitions.get(node.symbolDef.id);
}

/** The node with its link followed: its own name and meta, and the body of its definition. */
export function resolveLink(reference: ReferenceLike, node: Property): Property {
  const definition = linkedDefinition(reference, node);
  if (!definition) return node;
  const { resolved } = indexOf(reference);
  let result = resolved.get(node);
  if (!result) {
    const body = definition.rootProperty;
    result = {
      ...node,
      description: node.description || (definition.description ?? ''),
      meta: [...(node.meta ?? []), ...(body?.meta ?? []), ...(definition.meta ?? [])],
      properties: body ? body.properties : definition.properties,
      ofProperty: body?.ofProperty,
    };
    resolved.set(node, result);
  }
  return result;
}

/** The roots, followed by those of the named types that they reach. */
export function withLinked(roots: Definition[], named: Definition[]): Definition[] {
  const byId = new Map(named.map((definition) => [definition.id, definition]));
  const reached = new Set(roots);
  for (const definition of reached) {
    walkReference({ definitions: [definition] }, ({ symbolDef }) => {
      const linked = symbolDef && byId.get(symbolDef.id);
      if (linked) reached.add(linked);
    });
  }
  return [...reached];
}
