import { groupBy } from '../values/data.ts';
import { packageOf } from './inherited.ts';
import { enumValues, shapeOf } from './kinds.ts';
import { flag, isNullable, isRequired, withMeta } from './meta.ts';
import { printType } from './print.ts';
import type { Property, ReferenceLike } from './types.ts';

// A Reference for readers that know one level of props, each of one type.

const MOST_SPELLED = 60;
const MOST_DEPTH = 4;
const MOST_NESTED = 40;

/** Each prop once. */
export function flatProps(reference: ReferenceLike): Property[] {
  const [{ properties = [], rootProperty } = {}] = reference.definitions;
  return [...properties, ...(rootProperty ? fieldsIn(reference, rootProperty) : [])];
}

/** The fields of an object, or of an array's items. One that several alternatives have is their union. */
export function fieldsIn(reference: ReferenceLike, node: Property, hops = 0): Property[] {
  const { kind, body } = shapeOf(reference, node);
  if (kind === 'object' && body.properties?.length) return body.properties;
  if (hops > 2) return [];
  if (kind === 'array' || kind === 'object')
    return body.ofProperty ? fieldsIn(reference, body.ofProperty, hops + 1) : [];
  if (kind !== 'xor' && kind !== 'union') return [];
  const lists = (body.properties ?? []).map((option) => fieldsIn(reference, option, hops + 1));
  const objects =
    hops === 0 && node === reference.definitions[0]?.rootProperty
      ? lists
      : lists.filter((list) => list.length > 0);
  return [...groupBy(lists.flat(), ({ name }) => name).values()].map((alike) =>
    withMeta(unionOf(reference, alike), {
      required: flag(alike.length === objects.length && alike.every(isRequired)),
    }),
  );
}

function unionOf(reference: ReferenceLike, fields: Property[]): Property {
  const first = fields.find(({ description }) => description) ?? (fields[0] as Property);
  const distinct = [...new Map(fields.map((field) => [spelledType(reference, field), field])).values()];
  if (distinct.length === 1) return first;
  const shapes = distinct.map((field) => shapeOf(reference, field));
  const isEnum = shapes.every(({ kind }) => kind === 'enum');
  const members = new Map(
    shapes.flatMap(({ body }) => (isEnum && body.properties) || []).map((member) => [member.name, member]),
  );
  const { name, description, meta } = first;
  const union = {
    name,
    description,
    meta,
    type: isEnum ? '$$enum' : '$$union',
    properties: isEnum ? [...members.values()] : distinct,
  };
  return withMeta(union, {
    signature: undefined,
    truncated: undefined,
    unresolved: undefined,
    nullable: flag(isEnum && distinct.some(isNullable)),
  });
}

/** A type on one line, with the literals of an enum in the place of its name. */
export function spelledType(reference: ReferenceLike, node: Property): string {
  const { kind, body } = shapeOf(reference, node);
  const orNull = isNullable(node) ? ' | null' : '';
  if (kind === 'enum' && body.type === node.type && enumValues(body).length <= MOST_SPELLED)
    return printType({ ...body, meta: [] }, { isWhole: true }) + orNull;
  if (kind === 'union' && body === node)
    return (
      [
        ...new Set(
          body.properties?.map((option) =>
            option.type === '$$function' ? `(${printType(option)})` : spelledType(reference, option),
          ),
        ),
      ].join(' | ') + orNull
    );
  return printType(kind === 'function' && node.properties ? withMeta(node, { signature: undefined }) : node);
}

export interface NestedField {
  depth: number;
  field: Property;
}

/** The fields below a prop, in the order of a tree, as deep as a short list allows. A type in `seen` is not repeated. */
export function nestedFields(
  reference: ReferenceLike,
  prop: Property,
  seen = new Set<unknown>(),
): NestedField[] {
  if (packageOf(reference, prop)) return [];
  const below = (node: Property, depth: number, most: number, met: Set<unknown>): NestedField[] => {
    const fields = depth < most ? fieldsIn(reference, node) : [];
    const identity =
      fields.map(({ name }) => name).join() + spelledType(reference, node).replace(/(?:\[\]| \| null)+$/, '');
    if (fields.length === 0 || met.has(identity)) return [];
    met.add(identity);
    return fields.flatMap((field) => [{ depth, field }, ...below(field, depth + 1, most, met)]);
  };
  let most = MOST_DEPTH;
  while (most > 1 && below(prop, 0, most, new Set(seen)).length > MOST_NESTED) most -= 1;
  return below(prop, 0, most, seen);
}
