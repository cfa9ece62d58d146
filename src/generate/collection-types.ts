import { textMeta } from '../reference/meta.ts';
import type { Property } from '../reference/types.ts';
import { asCollection, type Collection } from '../values/collections.ts';

const COLLECTION = /^(?:Readonly)?(Map|Set)$/;
const LITERAL = /^(?:"[^"\\]*"|'[^'\\]*'|-?\d+(?:\.\d+)?)$/;

const node = (type: string, rest: Partial<Property> = {}): Property => ({
  name: '',
  type,
  description: '',
  ...rest,
});

/** The format never opens a Map or a Set, so only a primitive or literals in its signature tell what it holds. */
function printedNode(printed: string): Property {
  if (/^(?:string|number|boolean|bigint|Date)$/.test(printed)) return node(printed);
  const members = printed.split(' | ');
  if (!members.every((member) => LITERAL.test(member))) return node('any');
  const values = members.map((member) => (/^["']/.test(member) ? member.slice(1, -1) : Number(member)));
  const properties = values.map((value) =>
    node(typeof value, { name: String(value), meta: [{ name: 'value', value }] }),
  );
  return node('$$enum', { properties });
}

export interface CollectionType {
  collection: Collection;
  /** A Set's item, or a Map's value. */
  item: Property;
  key?: Property;
}

const known = new WeakMap<Property, CollectionType>();

/** Nothing for a node that is no Map or Set. */
export function collectionTypeOf(body: Property): CollectionType | undefined {
  const name = !body.properties && !body.symbolDef && COLLECTION.exec(body.type)?.[1];
  if (!name || known.has(body)) return known.get(body);
  const inside = /^\w+<(.*)>$/.exec(textMeta(body, 'signature') ?? '')?.[1] ?? '';
  const [, keyText = '', valueText = ''] = /^([^,<{[(]*), (.*)$/.exec(inside) ?? [];
  const key = printedNode(keyText);
  known.set(
    body,
    name === 'Set'
      ? { collection: 'Set', item: printedNode(inside) }
      : { collection: key.type === 'number' ? 'Map of numbers' : 'Map', key, item: printedNode(valueText) },
  );
  return known.get(body);
}

export const emptyCollection = ({ collection }: CollectionType): object =>
  asCollection(collection === 'Set' ? [] : {}, collection);
