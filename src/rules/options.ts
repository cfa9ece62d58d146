import { shapeOf } from '../reference/kinds.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';

export interface Option {
  name: string;
  value: unknown;
}

/** A field that takes one of these options, or a list of them. With none, it stays as it is. */
export function withOptions(reference: ReferenceLike, field: Property, options: Option[]): Property {
  if (options.length === 0) return field;
  const properties = options.map(({ name, value }) => ({
    name,
    type: typeof value,
    description: '',
    meta: [{ name: 'value', value }],
  }));
  const choice = { type: '$$enum', properties, ofProperty: undefined, symbolDef: undefined };
  if (shapeOf(reference, field).kind !== 'array') return { ...field, ...choice };
  return { ...field, symbolDef: undefined, ofProperty: { name: '', description: '', ...choice } };
}
