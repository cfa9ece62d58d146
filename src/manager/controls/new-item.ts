import { collectionTypeOf } from '../../generate/collection-types.ts';
import { startingItem, startingValue } from '../../generate/starting-value.ts';
import { enumValues, fieldNamed, hasNumberKeys, shapeOf } from '../../reference/kinds.ts';
import { getMeta, hasMeta } from '../../reference/meta.ts';
import { childNodes, possibleShapes } from '../../reference/navigate.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { narrow } from '../../validation/alternatives.ts';
import { brokenLimit } from '../../validation/broken-limit.ts';
import { asCollection, collectionOf } from '../../values/collections.ts';
import {
  isContainer,
  isPlainArray,
  isPlainObject,
  isSameValue,
  mapContainer,
  ownValue,
  type Fields,
} from '../../values/data.ts';
import { isId } from '../../values/item-id.ts';
import type { Patch } from '../../values/patch.ts';
import type { ControlProps } from './control.ts';
import { ANY, CSS_VALUE, nodeOfValue } from './value-node.ts';

/** What Add does to a list or a record. */
export function additionTo(
  reference: ReferenceLike,
  { path, node, body, value }: Pick<ControlProps, 'path' | 'node' | 'body' | 'value'>,
  initial: unknown,
): Patch {
  const type = possibleShapes(reference, node)
    .map((shape) => collectionTypeOf(shape.body))
    .find(Boolean);
  if (body.type !== '$$array') {
    const isNumbered = (collectionOf(value) ?? type?.collection) === 'Map of numbers' || hasNumberKeys(body);
    let key = isNumbered
      ? String(
          Math.max(
            -1,
            ...Object.keys(value ?? {})
              .map(Number)
              .filter(Number.isFinite),
          ) + 1,
        )
      : 'key';
    for (let count = 2; ownValue(value, key) !== undefined || fieldNamed(body, key); count += 1)
      key = `key${count}`;
    const sibling =
      collectionOf(value) && body.ofProperty?.type === 'any'
        ? Object.values(value as Fields).at(-1)
        : undefined;
    return {
      path: [...path, key],
      value: sibling ?? (body.ofProperty && startingValue(reference, body.ofProperty)) ?? null,
    };
  }
  // An unset list shows its default, so that is what is added to.
  const items = [value, value === undefined && getMeta(node, 'defaults')].find(isPlainArray) ?? [];
  const siblings = [items, initial].filter(isPlainArray).find((list) => list.length > 0) ?? [];
  const item = newItem(reference, listNode(node, body), items, siblings);
  return items === value
    ? { path, splice: { start: items.length, remove: 0, items: [item] } }
    : {
        path,
        value: asCollection([...items, item], collectionOf(body)),
      };
}

/** A list's type, with the limits of its field. */
export const listNode = (node: Property, body: Property): Property => ({
  ...body,
  meta: [...(node.meta ?? []), ...(body.meta ?? [])],
});

/** The least that the item's type allows, or where the type does not tell, the like of its siblings. */
function newItem(reference: ReferenceLike, list: Property, items: unknown[], siblings: unknown[]): unknown {
  const item = list.ofProperty ?? ANY;
  const model = siblings.at(-1);
  const { kind, body } = shapeOf(reference, item);
  // A type parameter's constraint is less than what the story's own callbacks expect.
  const isParameter = item.ofProperty !== undefined && item !== body && !item.symbolDef;
  const isOpen =
    (kind === 'other' && !hasMeta(body, 'style')) ||
    isParameter ||
    (kind === 'object' && !body.properties?.length);
  if (!isOpen || model === undefined || item === CSS_VALUE)
    return withOwnIds(reference, item, startingItem(reference, list, items) ?? null, items);
  if (isPlainObject(model)) return withOwnIds(reference, item, model, items);
  const isScalar = Object(model) !== model && model !== null;
  return isScalar && kind === 'other'
    ? startingItem(reference, { ...list, ofProperty: nodeOfValue(model) }, items)
    : model;
}

/** What Duplicate inserts. */
export function copyOfItem(
  reference: ReferenceLike,
  list: Property,
  items: unknown[],
  index: number,
): unknown {
  const copy = withOwnIds(reference, list.ofProperty ?? ANY, items[index], items);
  const mustDiffer = hasMeta(list, 'uniqueItems') && isSameValue(copy, items[index]);
  return mustDiffer ? startingItem(reference, list, items) : copy;
}

/** The items of a list, and those of every list inside them. */
function itemsWithin(value: unknown, isItem = false): Fields[] {
  const inner = Object.values(isContainer(value) ? value : {}).flatMap((field) =>
    itemsWithin(field, isPlainArray(value)),
  );
  return isItem && isPlainObject(value) ? [value, ...inner] : inner;
}

/** An item for a list, with other ids wherever its own would repeat those that were distinct. */
function withOwnIds(reference: ReferenceLike, itemNode: Property, item: unknown, items: unknown[]): unknown {
  const siblings = items.filter(isPlainObject);
  const all = itemsWithin(items);
  const given: Fields[] = [];
  const idsIn = (objects: Fields[], name: string): unknown[] =>
    objects.map((one) => one[name]).filter((id) => id !== undefined);
  const copy = (value: unknown, node: Property, peers?: Fields[]): unknown => {
    if (!isContainer(value)) return value;
    const shape = narrow(reference, node, value);
    return mapContainer(value, (field, key) => {
      const [child = ANY] = childNodes(reference, shape, key);
      if (!peers || !isId(key, field)) return copy(field, child, isPlainArray(value) ? all : undefined);
      const used = idsIn(peers, key);
      // An empty id is none to most components, so it goes on from the last one.
      const last = !field && key !== 'value' ? used.at(-1) : undefined;
      const taken = isId(key, last) ? last : field;
      if (new Set(used).size < used.length || !used.includes(taken)) return field;
      const id = unusedId(reference, child, taken, new Set(idsIn([...all, ...given], key)));
      given.push({ [key]: id });
      return id;
    });
  };
  return copy(item, itemNode, siblings);
}

/** The nearest id that its type allows. Where there is none, the same. */
function unusedId(
  reference: ReferenceLike,
  node: Property,
  id: string | number,
  taken: Set<unknown>,
): unknown {
  const { kind, body } = narrow(reference, node, id);
  const [, stem = `${id}${id ? '-' : ''}`, number = 1] = /^(.*?)(\d{1,9})$/.exec(String(id)) ?? [];
  const counted = (_: unknown, count: number): unknown =>
    typeof id === 'number' ? id + count + 1 : stem + (Number(number) + count + 1);
  const candidates = kind === 'enum' ? enumValues(body) : Array.from({ length: taken.size + 1 }, counted);
  return (
    [...candidates, startingValue(reference, node)].find(
      (one) => !taken.has(one) && !brokenLimit(node, one),
    ) ?? id
  );
}
