import { withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';

export type Literal = string | number | boolean;

export function leaf(type: string, meta: Record<string, unknown> = {}): Property {
  return withMeta({ name: '', type, description: '' }, meta);
}

export function enumMember(value: Literal, name = String(value)): Property {
  return { name, type: typeof value, description: '', meta: [{ name: 'value', value }] };
}

export function isLiteral(value: unknown): value is Literal {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

/** A default as the source gives it: a JSON value where that is fixed, else its text. */
export type Default = { value: unknown } | { source: string };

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
