import { withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import type { Default, Literal } from '../project/literals.ts';

export function leaf(type: string, meta: Record<string, unknown> = {}): Property {
  return withMeta({ name: '', type, description: '' }, meta);
}

export function enumMember(value: Literal, name = String(value)): Property {
  return { name, type: typeof value, description: '', meta: [{ name: 'value', value }] };
}

export function withDefault(node: Property, given: Default): Property {
  return withMeta(node, {
    defaults: 'value' in given ? given.value : undefined,
    'defaults-source': 'source' in given ? given.source : undefined,
  });
}

/** An object's fields become a definition's properties; anything else is its root. */
export function definitionOf(head: Omit<Definition, 'properties'>, body: Property): Definition {
  if (body.type !== 'object' || body.ofProperty || !body.properties)
    return { ...head, properties: [], rootProperty: body };
  return { ...head, properties: body.properties, ...(body.meta && { meta: body.meta }) };
}
