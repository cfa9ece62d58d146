import { isPlainObject, ownValue } from './data.ts';

const ID = /^(?:_?id|key|uuid|slug)$/i;

/** Whether a field says which item of a list this is. An option is known by its `value`. */
export const isId = (name: string, value: unknown): value is string | number =>
  typeof value === 'string' ? name === 'value' || ID.test(name) : typeof value === 'number' && ID.test(name);

/** Whether a component may key its items by this field where they have no id. The item itself has no name. */
export const mayBeKey = (name: string): boolean =>
  ID.test(name) || /^(?:|value|name|label|title|text|heading|\w+Id)$/.test(name);

/** The field in which every item of a list has an id of its own. */
export function idFieldOf(items: readonly unknown[]): string | undefined {
  const names = Object.keys(isPlainObject(items[0]) ? items[0] : {});
  return [...names.filter((name) => ID.test(name)), 'value'].find((name) => {
    const ids = items.map((item) => ownValue(item, name)).filter((id) => isId(name, id));
    return items.length > 0 && new Set(ids).size === items.length;
  });
}
