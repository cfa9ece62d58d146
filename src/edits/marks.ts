import {
  isContainer,
  isPlainArray,
  mapContainer,
  ownValue,
  valueAt,
  type Fields,
  type Path,
} from '../values/data.ts';
import { Origin } from '../values/wire.ts';
import { MARK, nameOfMarked, withValues, type Edit, type Placement } from './edit.ts';
import { hashAt, hashOfNew, hasItem, indexOfHash } from './hashes.ts';

// A story's file can change after an edit was made. So an edit that is to last names each item of a
// list by a mark, `index#hash`, and is made on the item that has the same hash, wherever that is then.

const markIn = (container: unknown, key: string): string =>
  isPlainArray(container) && key in container ? `${key}#${hashAt(container, Number(key))}` : key;

function keyIn(container: unknown, step: string): string | undefined {
  const hash = MARK.exec(step)?.[2];
  if (!isPlainArray(container))
    return isContainer(container) && (!hash || Object.hasOwn(container, step)) ? step : undefined;
  const at = hash ? indexOfHash(container, hash) : -1;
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

const newValues = (placed: Placement[]): unknown[] =>
  placed.flatMap((one) => ('value' in one ? [one.value] : []));

/** Edits of these first values, with marks in the place of indexes. */
export function withMarks(initial: Fields, edits: Edit[]): Edit[] {
  return edits.map((given) => {
    const edit = {
      ...withOrigins(given, (path) => markedPath(initial, path)),
      path: markedPath(initial, given.path),
    };
    if (!('placed' in edit)) return edit;
    const list = valueAt(initial, given.path) as unknown[];
    const mark = (key: string): string => markIn(list, key);
    const placed = edit.placed.map((one, at) => ({
      ...('from' in one
        ? { from: mark(one.from) }
        : { ...one, hash: hashOfNew(one.value, list, newValues(edit.placed.slice(0, at))) }),
      before: one.before && mark(one.before),
    }));
    return { path: edit.path, removed: edit.removed.map(mark), placed };
  });
}

export interface ResolvedEdits {
  edits: Edit[];
  /** The dotted paths of the edits whose values are no longer there. */
  lost: string[];
}

/** Marked edits as edits of these first values, which may be others than those that they were made on. */
export function findMarks(initial: Fields, marked: readonly Edit[]): ResolvedEdits {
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
    const placed = edit.placed.flatMap((one): Placement[] => {
      const before = one.before && keyIn(container, one.before);
      // A new item takes no other's place, so it can go last when its neighbour is gone.
      if (!('from' in one)) return hasItem(container, one.hash ?? '') ? [] : [{ ...one, before }];
      const from = keyIn(container, one.from);
      return from && (before || !one.before) ? [{ from, before }] : lose(one.from);
    });
    const removed = edit.removed.flatMap((mark) => keyIn(container, mark) ?? lose(mark));
    return removed.length + placed.length > 0 ? [{ path, removed, placed }] : [];
  });
  return { edits, lost };
}
