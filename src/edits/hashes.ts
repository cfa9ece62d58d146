import { isData, isPlainDate, type Fields } from '../values/data.ts';
import { idFieldOf } from '../values/item-id.ts';

// Links hold these hashes, so none of them may change.

const MOST_DEPTH = 8;

/** FNV-1a, twice. */
function hashOf(text: string): string {
  let first = 0x811c9dc5;
  let second = 0x050c5d1f;
  for (let at = 0; at < text.length; at += 1) {
    first = Math.imul(first ^ text.charCodeAt(at), 0x01000193);
    second = Math.imul(second ^ text.charCodeAt(text.length - 1 - at), 0x01000193);
  }
  return (first >>> 0).toString(36) + (second >>> 16).toString(36);
}

/** What a value holds, without the names of functions and components, which a build changes. */
function contentOf(value: unknown, open: unknown[] = []): string {
  if (Object(value) !== value) return typeof value === 'string' ? JSON.stringify(value) : String(value);
  if (isPlainDate(value)) return `@${value.getTime()}`;
  const content = '$$typeof' in (value as object) ? (value as Fields).props : value;
  if (!isData(content) || open.includes(content) || open.length > MOST_DEPTH) return '?';
  const fields = Object.keys(content).map((key) => `${key}:${contentOf(content[key], [...open, content])}`);
  return `{${fields.toSorted().join()}}`;
}

const digests = new WeakMap<object, string>();

/** A hash of all that a value holds. Its parts are hashed once, so an edit of a long list costs little. */
export function digestOf(value: unknown): string {
  if (!isData(value)) return hashOf(contentOf(value));
  if (!digests.has(value)) {
    // Which also ends a cycle.
    digests.set(value, '');
    const keys = Object.keys(value).filter((key) => value[key] !== undefined);
    const fields = keys.map((key) => `${key}:${digestOf(value[key])}`);
    digests.set(value, hashOf(`{${(Array.isArray(value) ? fields : fields.toSorted()).join()}}`));
  }
  return digests.get(value) as string;
}

/** The texts and numbered ids of an item, which say what it is while its other fields change. */
function textsOf(item: unknown, except?: string): string {
  const telling = Object.entries(isData(item) ? item : {}).filter(
    ([key, field]) =>
      key !== except &&
      (typeof field === 'string' || (typeof field === 'number' && /^(?:_?id|key|uuid|slug)$/i.test(key))),
  );
  return telling.length > 0 ? contentOf(Object.fromEntries(telling)) : '';
}

/** Each text that no other is like, else nothing. */
function alone(texts: string[]): string[] {
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  return texts.map((text) => (counts.get(text) === 1 ? text : ''));
}

/** A list may have been changed in place since it was hashed. */
function remembered(hash: (items: unknown[]) => string[]): (list: unknown[]) => string[] {
  const hashed = new WeakMap<object, { items: unknown[]; hashes: string[] }>();
  return (list) => {
    const known = hashed.get(list);
    if (known?.items.length === list.length && known.items.every((item, at) => item === list[at]))
      return known.hashes;
    const items = Array.from(list);
    const hashes = hash(items);
    hashed.set(list, { items, hashes });
    return hashes;
  };
}

/** Of each item's texts, else of its whole value, else of its place in this very list. */
const byContent = remembered((items) => {
  const texts = alone(items.map((item) => textsOf(item)));
  const contents = texts.every(Boolean) ? [] : items.map((item) => contentOf(item));
  const values = alone(contents);
  const whole = hashOf(contents.join());
  return texts.map((text, at) =>
    text ? `t${hashOf(text)}` : values[at] ? `v${hashOf(values[at])}` : `p${hashOf(`${whole} ${at}`)}`,
  );
});

/** Of each item's id, and of its other texts if no other item has those. None where the items have no ids. */
const byId = remembered((items) => {
  const field = idFieldOf(items);
  if (field === undefined) return [];
  return alone(items.map((item) => textsOf(item, field))).map(
    (text, at) => `i${hashOf(contentOf((items[at] as Fields)[field]))}_${text && hashOf(text)}`,
  );
});

/** A hash of an item that no other item of its list has. */
export const hashAt = (list: unknown[], at: number): string => byId(list)[at] ?? byContent(list)[at] ?? '';

/** Where the item with a hash is now, or -1. An id or the texts may have changed, but they must not name two items. */
export function indexOfHash(list: unknown[], hash: string): number {
  if (!hash.startsWith('i')) return byContent(list).indexOf(hash);
  const [id, texts] = hash.split('_');
  const hashes = byId(list);
  const withId = hashes.findIndex((other) => other.startsWith(`${id}_`));
  const withTexts = texts ? hashes.findIndex((other) => other.endsWith(`_${texts}`)) : -1;
  return withId === -1 || withTexts === -1 || withId === withTexts ? Math.max(withId, withTexts) : -1;
}

const likenessOf = (item: unknown): string => hashOf(textsOf(item) || contentOf(item));

const byLikeness = remembered((items) => items.map(likenessOf));

const countOf = (hash: string, list: unknown[]): number =>
  byLikeness(list).filter((other) => other === hash).length;

/** What a list has once a new item is saved in it: so many of its like. `others` are the new items before it. */
export function hashOfNew(item: unknown, list: unknown[], others: unknown[]): string {
  const hash = likenessOf(item);
  return `${hash}_${countOf(hash, list) + countOf(hash, others) + 1}`;
}

export function hasItem(list: unknown[], hashOfItem: string): boolean {
  const [hash = '', count] = hashOfItem.split('_');
  return countOf(hash, list) >= Number(count);
}
