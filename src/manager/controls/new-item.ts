import { shapeOf } from '../../reference/kinds.ts';
import { hasMeta } from '../../reference/meta.ts';
import { startingItem } from '../../reference/starting-value.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { isPlainObject, ownValue, type Fields } from '../../reference/values.ts';
import { ANY, CSS_VALUE, nodeOfValue } from './value-node.ts';

/** What Add appends: the least that the item's type allows, or where the type does not tell, the like of its siblings. */
export function newItem(
  reference: ReferenceLike,
  list: Property,
  items: unknown[],
  siblings: unknown[],
): unknown {
  const [item = ANY, model] = [list.ofProperty, siblings.at(-1)];
  const { kind, body } = shapeOf(reference, item);
  // A type parameter's constraint is less than what the story's own callbacks expect.
  const isParameter = item.ofProperty !== undefined && item !== body && !item.symbolDef;
  const isOpen =
    (kind === 'other' && !hasMeta(body, 'style')) ||
    isParameter ||
    (kind === 'object' && !body.properties?.length);
  if (!isOpen || model === undefined || item === CSS_VALUE)
    return startingItem(reference, list, items) ?? null;
  if (isPlainObject(model)) return withOwnKey(model, items);
  const isScalar = Object(model) !== model && model !== null;
  return isScalar && kind === 'other'
    ? startingItem(reference, { ...list, ofProperty: nodeOfValue(model) }, items)
    : model;
}

/** Lists are often keyed by such a field. */
function withOwnKey(model: Fields, items: unknown[]): Fields {
  const entries = Object.entries(model).map(([name, value]) => {
    if (!/^(?:_?id|key|uuid)$/i.test(name) || (typeof value !== 'number' && typeof value !== 'string'))
      return [name, value];
    const taken = new Set(items.map((item) => ownValue(item, name)));
    let next = value;
    for (let count = 2; taken.has(next); count += 1)
      next = typeof value === 'number' ? value + count - 1 : `${value}-${count}`;
    return [name, next];
  });
  return Object.fromEntries(entries);
}
