import { shapeOf } from '../reference/kinds.ts';
import { isRequired, textMeta, withMeta } from '../reference/meta.ts';
import { nodesAt } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { ownValue, valueAt, type Fields, type Path } from '../values/data.ts';
import { authoredField, type FieldContext } from './field.ts';
import type { ArgType, AuthoredControls } from './types.ts';

type Change = (field: Property) => Property;

/** `user.age` is a nested field, unless there is an arg of that very name. */
function pathOfKey(reference: ReferenceLike, initial: Fields, key: string): Path {
  const isName = Object.hasOwn(initial, key) || nodesAt(reference, [key]).some(({ name }) => name === key);
  return isName ? [key] : key.split('.');
}

/** A Reference with what the story's authors wrote laid over it. Only the nodes that they name are copied. */
export function withArgTypes(
  reference: ReferenceLike,
  authored: AuthoredControls,
  initial: Fields,
): ReferenceLike {
  const { argTypes, matched, sort } = authored;
  const isSorted = sort === 'alpha' || sort === 'requiredFirst';
  // Sorted among the props, an arg needs a node.
  const keys = new Set([
    ...Object.keys(argTypes),
    ...Object.keys(matched),
    ...(isSorted ? Object.keys(initial) : []),
  ]);
  if (keys.size === 0 && !isSorted) return reference;
  const [definition = { title: 'Props', properties: [] }, ...others] = reference.definitions;
  let { properties, rootProperty } = definition;
  // An object's own `argType` may replace its type, so it goes before those of its fields.
  for (const key of [...keys].toSorted(
    (left, right) => Number(left.includes('.')) - Number(right.includes('.')),
  )) {
    const path = pathOfKey(reference, initial, key);
    const change: Change = (field) => {
      const subject = { reference, field, value: valueAt(initial, path) };
      const next = authoredField(subject, argTypeOf(subject, authored, key));
      // What an author cares about is not folded away as inherited.
      return Object.hasOwn(matched, key) && !Object.hasOwn(argTypes, key)
        ? next
        : withMeta(next, { 'declared-in': undefined });
    };
    if (rootProperty && !has(properties, path) && leadsOn(reference, rootProperty, path))
      rootProperty = changedInside(reference, rootProperty, path, change);
    else properties = changedAmong(reference, properties, path, change);
  }
  const props = { ...definition, properties: isSorted ? sorted(properties, sort) : properties, rootProperty };
  return { ...reference, definitions: [props, ...others] };
}

function argTypeOf(
  { reference, field, value }: FieldContext,
  { argTypes, matched, presetColors }: AuthoredControls,
  key: string,
): ArgType {
  const argType = (ownValue(argTypes, key) ?? {}) as ArgType;
  const kind = field.type === 'any' && value !== undefined ? typeof value : shapeOf(reference, field).kind;
  const suits = ownValue(matched, key) === 'color' ? /^string$/ : /^(?:number|string)$/;
  const isMatched =
    Object.hasOwn(matched, key) && argType.control === undefined && !argType.options && suits.test(kind);
  const control = isMatched ? { type: matched[key] } : argType.control;
  return { ...argType, control: control?.type === 'color' ? { presetColors, ...control } : control };
}

const has = (fields: Property[] = [], [key]: Path): boolean => fields.some(({ name }) => name === key);

function leadsOn(reference: ReferenceLike, node: Property, path: Path): boolean {
  const { kind, body } = shapeOf(reference, node);
  const isUnion = kind === 'xor' || kind === 'union';
  return isUnion
    ? (body.properties ?? []).some((option) => leadsOn(reference, option, path))
    : kind === 'object' && has(body.properties, path);
}

function changedAmong(reference: ReferenceLike, fields: Property[], path: Path, change: Change): Property[] {
  const [key = '', ...rest] = path;
  const all = has(fields, path) ? fields : [...fields, { name: key, type: 'any', description: '' }];
  return all.map((field) => {
    if (field.name !== key) return field;
    return rest.length > 0 ? changedInside(reference, field, rest, change) : change(field);
  });
}

function changedInside(reference: ReferenceLike, node: Property, path: Path, change: Change): Property {
  const { kind, body } = shapeOf(reference, node);
  const inlined = {
    ...node,
    description: body.description,
    meta: body === node ? node.meta : [...(node.meta ?? []), ...(body.meta ?? [])],
  };
  if (kind === 'xor' || kind === 'union') {
    const properties = body.properties?.map((option) =>
      leadsOn(reference, option, path) ? changedInside(reference, option, path, change) : option,
    );
    return { ...inlined, type: body.type, properties };
  }
  if (kind === 'object')
    return {
      ...inlined,
      ofProperty: body.ofProperty,
      properties: changedAmong(reference, body.properties ?? [], path, change),
    };
  if (kind !== 'other') return node;
  const ofProperty = { name: '', type: 'any', description: '' };
  const open = { ...node, type: 'object', ofProperty, properties: changedAmong(reference, [], path, change) };
  return withMeta(open, { truncated: undefined, unresolved: undefined });
}

function sorted(fields: Property[], sort: string): Property[] {
  const label = (field: Property): string => textMeta(field, 'title') ?? field.name;
  const rank = (field: Property): number => Number(sort === 'requiredFirst' && !isRequired(field));
  return fields.toSorted(
    (left, right) => rank(left) - rank(right) || label(left).localeCompare(label(right)),
  );
}
