import { MARK, nameOfMarked, withValues, type Edit, type Placed } from './edit.ts';
import { Origin } from '../values/wire.ts';
import {
  ID_FIELD,
  isContainer,
  isData,
  isPlainArray,
  isPlainDate,
  mapContainer,
  ownValue,
  valueAt,
  type Fields,
  type Path,
} from '../reference/values.ts';

// A story's file can change after an edit was made. So an edit that is to last names each item of a
// list by a mark, `index#hash`, and is made on the item that has the same hash, wherever that is then.

const MOST_DEPTH = 8;

/** FNV-1a, twice. Links hold these hashes, so it must not change. */
function hashOf(text: string): string {
  let [first, second] = [0x811c9dc5, 0x050c5d1f];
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
  const held = '$$typeof' in (value as object) ? (value as Fields).props : value;
  if (!isData(held) || open.includes(held) || open.length > MOST_DEPTH) return '?';
  const fields = Object.keys(held).map((key) => `${key}:${contentOf(held[key], [...open, held])}`);
  return `{${fields.toSorted().join()}}`;
}

/** The texts and ids of an item, which say what it is while its other fields change. */
function textsOf(item: unknown): string {
  const telling = Object.entries(isData(item) ? item : {}).filter(
    ([key, field]) => typeof field === 'string' || (typeof field === 'number' && ID_FIELD.test(key)),
  );
  return telling.length > 0 ? contentOf(Object.fromEntries(telling)) : '';
}

const hashed = new WeakMap<object, { items: unknown[]; hashes: string[] }>();

/** A hash for each item that no other has: of its texts, else of its whole value, else of its place in this very list. */
function hashesOf(list: unknown[]): string[] {
  const known = hashed.get(list);
  if (known?.items.length === list.length && known.items.every((item, at) => item === list[at]))
    return known.hashes;
  const items = Array.from(list);
  const alone = (texts: string[]): string[] => {
    const counts = new Map<string, number>();
    for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
    return texts.map((text) => (counts.get(text) === 1 ? text : ''));
  };
  const texts = alone(items.map(textsOf));
  const contents = texts.every(Boolean) ? [] : items.map((item) => contentOf(item));
  const [values, whole] = [alone(contents), hashOf(contents.join())];
  const hashes = texts.map((text, at) =>
    text ? `t${hashOf(text)}` : values[at] ? `v${hashOf(values[at])}` : `p${hashOf(`${whole} ${at}`)}`,
  );
  hashed.set(list, { items, hashes });
  return hashes;
}

const markIn = (container: unknown, key: string): string =>
  isPlainArray(container) && key in container ? `${key}#${hashesOf(container)[Number(key)]}` : key;

function keyIn(container: unknown, step: string): string | undefined {
  const hash = MARK.exec(step)?.[2];
  if (!isPlainArray(container))
    return isContainer(container) && (!hash || Object.hasOwn(container, step)) ? step : undefined;
  const at = hash ? hashesOf(container).indexOf(hash) : -1;
  return at === -1 ? undefined : String(at);
}

const markedPath = (root: Fields, path: Path): Path =>
  path.map((key, depth) => markIn(valueAt(root, path.slice(0, depth)), key));

function foundPath(root: Fields, marked: Path): Path | undefined {
  let container: unknown = root;
  const path = marked.map((step) => {
    const key = keyIn(container, step);
    container = key === undefined ? undefined : ownValue(container, key);
    return key;
  });
  return path.every((key) => key !== undefined) ? path : undefined;
}

function withOrigins(edit: Edit, replace: (path: Path) => Path): Edit {
  const inside = (value: unknown): unknown =>
    value instanceof Origin
      ? new Origin(replace(value.path))
      : isContainer(value)
        ? mapContainer(value, inside)
        : value;
  return withValues(edit, inside);
}

/** Edits of these first values, with marks in the place of indexes. */
export function withMarks(initial: Fields, edits: Edit[]): Edit[] {
  return edits.map((given) => {
    const edit = {
      ...withOrigins(given, (path) => markedPath(initial, path)),
      path: markedPath(initial, given.path),
    };
    if (!('placed' in edit)) return edit;
    const mark = (key: string): string => markIn(valueAt(initial, given.path), key);
    const placed = edit.placed.map((one) => ({
      ...('from' in one ? { from: mark(one.from) } : one),
      before: one.before && mark(one.before),
    }));
    return { path: edit.path, removed: edit.removed.map(mark), placed };
  });
}

export interface Found {
  edits: Edit[];
  /** The dotted paths of the edits whose values are no longer there. */
  lost: string[];
}

/** Marked edits as edits of these first values, which may be others than those that they were made on. */
export function findMarks(initial: Fields, marked: Edit[]): Found {
  const lost: string[] = [];
  const edits = marked.flatMap((given): Edit[] => {
    const lose = (...keys: string[]): never[] => (lost.push(nameOfMarked([...given.path, ...keys])), []);
    const path = foundPath(initial, given.path);
    let isWhole = true;
    const edit = withOrigins(given, (origin) => foundPath(initial, origin) ?? ((isWhole = false), origin));
    if (!path || !isWhole) return lose();
    const container = valueAt(initial, path);
    if ('renamed' in edit) {
      const renamed = edit.renamed.filter(([from]) => ownValue(container, from) !== undefined || !lose(from));
      return renamed.length > 0 ? [{ path, renamed }] : [];
    }
    if (!('placed' in edit)) return [{ ...edit, path }];
    if (!isPlainArray(container)) return lose();
    const placed = edit.placed.flatMap((one): Placed[] => {
      const before = one.before && keyIn(container, one.before);
      // A new item takes no other's place, so it can go last when its neighbour is gone.
      if (!('from' in one)) return [{ ...one, before }];
      const from = keyIn(container, one.from);
      return from && (before || !one.before) ? [{ from, before }] : lose(one.from);
    });
    return [{ path, removed: edit.removed.flatMap((mark) => keyIn(container, mark) ?? lose(mark)), placed }];
  });
  return { edits, lost };
}
