import { controlOf } from '../../arg-types/types.ts';
import { collectionTypeOf, emptyCollection } from '../../generate/collection-types.ts';
import { isClosedObject, isStyle } from '../../reference/closed.ts';
import { shapeOf, type Shape } from '../../reference/kinds.ts';
import { withMeta } from '../../reference/meta.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { isOfKind } from '../../validation/alternatives.ts';
import { asCollection, collectionOf } from '../../values/collections.ts';
import { isCallable, isPlainArray, isPlainObject } from '../../values/data.ts';

const node = (type: string, rest: Partial<Property> = {}): Property => ({
  name: '',
  type,
  description: '',
  ...rest,
});

export const ANY = node('any');

/** What a style object holds at a key: a value, a list of them, or the styles of a selector. */
export const CSS_VALUE = node('any', { meta: [{ name: 'signature', value: 'CSS' }] });

const STYLES = node('object', { ofProperty: CSS_VALUE });
const STYLE_LIST = node('$$array', {
  ofProperty: node('object', { meta: [{ name: 'style', value: 'true' }] }),
});
const VALUE_LIST = node('$$array', { ofProperty: CSS_VALUE });

/** The node to edit CSS by, unless the value is something else, such as a function of the theme. */
function cssNode(body: Property, value: unknown): Property | undefined {
  const isValue = body === CSS_VALUE;
  if (!isValue && !isStyle(body)) return undefined;
  if (isPlainObject(value)) return STYLES;
  if (isPlainArray(value)) return isValue ? VALUE_LIST : STYLE_LIST;
  if (value === undefined || value === null) return isValue ? CSS_VALUE : STYLES;
  return isValue && (typeof value === 'string' || typeof value === 'number') ? CSS_VALUE : undefined;
}

const BY_VALUE: [(value: unknown) => boolean, Property][] = [
  ...['string', 'number', 'boolean', 'bigint'].map((type): [(value: unknown) => boolean, Property] => [
    (value) => typeof value === type,
    node(type),
  ]),
  [(value) => value instanceof Date, node('Date')],
  [isCallable, node('Function')],
  [isPlainArray, node('$$array', { ofProperty: ANY })],
  [isPlainObject, node('object', { ofProperty: ANY })],
];

/** The node that a value suggests, for args that the Reference lacks or leaves open. */
export function nodeOfValue(value: unknown): Property {
  return BY_VALUE.find(([holds]) => holds(value))?.[1] ?? ANY;
}

const collectionNodes = new WeakMap<Property, Record<'set' | 'record' | 'pairs', Property>>();

/** The node to edit a Map or a Set by, unless the value is something else. */
function collectionNode(body: Property, value: unknown): Property | undefined {
  const type = collectionTypeOf(body);
  const data = value ?? (type && emptyCollection(type));
  if (!collectionOf(data)) return undefined;
  const { key = ANY, item = ANY } = type ?? {};
  const pair = [
    withMeta({ ...key, name: 'key' }, { required: 'true' }),
    withMeta({ ...item, name: 'value' }, { required: 'true' }),
  ];
  const nodes = collectionNodes.get(body) ?? {
    // The node says what a new list is to stand for.
    set: asCollection(
      node('$$array', { ofProperty: item, meta: [{ name: 'uniqueItems', value: 'true' }] }),
      'Set',
    ),
    record: node('object', { ofProperty: item }),
    pairs: node('$$array', { ofProperty: node('tuple', { properties: pair }) }),
  };
  collectionNodes.set(body, nodes);
  return nodes[collectionOf(data) === 'Set' ? 'set' : Array.isArray(data) ? 'pairs' : 'record'];
}

/** The shape to edit a value by: its type's, unless that says nothing or the value is of another kind. */
export function editingShape(reference: ReferenceLike, declared: Shape, value: unknown): Shape {
  const { kind, body } = declared;
  if (controlOf(body)?.type?.match(/radio|check|select|file|date/)) return declared;
  const special = collectionNode(body, value) ?? cssNode(body, value);
  if (special) return shapeOf(reference, special);
  if (value === undefined || value === null) {
    return kind === 'other' && (body.type === 'object' || isClosedObject(body))
      ? shapeOf(reference, nodeOfValue({}))
      : declared;
  }
  const isScalar = typeof value !== 'object';
  const isForeign = !isScalar && !isPlainObject(value) && !isPlainArray(value);
  const isUsable =
    kind === 'node'
      ? isScalar
      : kind !== 'other' &&
        !(kind === 'object' && (isForeign || isScalar)) &&
        isOfKind(reference, declared, value);
  // A wrong scalar keeps its type's control, in which it can be put right.
  const isMendable =
    isScalar &&
    kind !== 'other' &&
    kind !== 'object' &&
    kind !== 'array' &&
    kind !== 'tuple' &&
    kind !== 'function';
  return isUsable || isMendable || (kind === 'xor' && isPlainObject(value))
    ? declared
    : shapeOf(reference, nodeOfValue(value));
}
