import { withValues, type Edit, type Placed } from './edit.ts';
import { summarize } from '../values/summary.ts';
import { Origin } from '../values/wire.ts';
import { areAlike } from '../reference/collections.ts';
import { idAt } from '../reference/identity.ts';
import { inheritIds } from '../reference/lineage.ts';
import { isListener } from '../reference/listener.ts';
import {
  isContainer,
  isData,
  isPlainDate,
  isSameValue,
  mapContainer,
  NEW_FUNCTION,
  ownValue,
  type Fields,
  type Path,
} from '../reference/values.ts';
import { originalOf } from '../preview/calls/observed.ts';

/** A value that is no data, and so lasts only as long as its page. */
export class Live {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** Whether an edit holds no `Live` value. */
export function isLasting(edit: Edit): boolean {
  const holdsLive = (value: unknown): boolean =>
    value instanceof Live || (isContainer(value) && Object.values(value).some(holdsLive));
  return !holdsLive(edit);
}

export interface Changes {
  edits: Edit[];
  /** The edits that hold a `Live` value, each with the reason in words. */
  live: Map<Edit, string>;
}

/** How some args differ from the story's first, as data. What a new value shares with those is named by its `Origin`. */
export function changesSince(initial: Fields, values: Fields, names: Iterable<string>): Changes {
  const live = new Map<Edit, string>();
  const edits = [...names].flatMap((name) => {
    const first = ownValue(initial, name);
    return editsBetween(first, ownValue(values, name), [name], []).map((given) => {
      const reasons: string[] = [];
      const edit = withValues(given, (value) => toData(value, first, name, reasons));
      if (reasons[0]) live.set(edit, `${edit.path.join('.')} holds ${reasons[0]}, which is not data.`);
      return edit;
    });
  });
  return { edits, live };
}

function editsBetween(given: unknown, now: unknown, path: Path, open: unknown[]): Edit[] {
  const [before, after] = [originalOf(given), originalOf(now)];
  if (Object.is(before, after) || (isPlainDate(before) && isSameValue(before, after))) return [];
  const isAlike = isData(before) && isData(after) && areAlike(before, after);
  if (!isAlike || open.includes(after)) return [{ path, value: after }];
  inheritIds(before, after);
  const formerKeys = new Map(Object.keys(before).map((key) => [idAt(before, key), key]));
  const pairs = Object.keys(after).map((key) => {
    // Setting an item to `undefined` could shorten its list.
    const isEmptied = Array.isArray(after) && after[Number(key)] === undefined;
    const was = formerKeys.get(idAt(after, key));
    const isKept = was !== undefined && !(isEmptied && before[was] !== undefined);
    if (isKept) formerKeys.delete(idAt(after, key));
    return { key, was: isKept ? was : undefined };
  });
  const removed = [...formerKeys.values()];
  const inner = pairs.flatMap(({ key, was }) =>
    was === undefined ? [] : editsBetween(before[was], after[key], [...path, was], [...open, after]),
  );
  if (Array.isArray(after)) {
    const placed = placements(
      pairs.map(({ key, was }) => (was === undefined ? { value: after[Number(key)] } : { from: was })),
    );
    return removed.length + placed.length > 0 ? [...inner, { path, removed, placed }] : inner;
  }
  const renamed = pairs.flatMap(({ key, was = key }): [string, string][] =>
    was === key ? [] : [[was, key]],
  );
  return [
    ...inner,
    ...removed.flatMap((key) => (before[key] === undefined ? [] : { path: [...path, key] })),
    ...(renamed.length > 0 ? [{ path, renamed }] : []),
    ...pairs.flatMap(({ key, was }) =>
      was === undefined && after[key] !== undefined ? { path: [...path, key], value: after[key] } : [],
    ),
  ];
}

/** Of all the items of a list, the fewest that have to be placed: the rest are its longest run in the former order. */
function placements(items: Placed[]): Placed[] {
  type Run = { from: number; item: Placed; shorter?: Run };
  const bestOfLength: Run[] = [];
  for (const item of items) {
    if (!('from' in item)) continue;
    const from = Number(item.from);
    const length = bestOfLength.findLastIndex((run) => run.from < from) + 1;
    bestOfLength[length] = { from, item, shorter: bestOfLength[length - 1] };
  }
  let [staying, before]: [Run?, string?] = [bestOfLength.at(-1)];
  const placed = items.toReversed().flatMap((item) => {
    if (item !== staying?.item) return [{ ...item, before }];
    [before, staying] = [String(staying.from), staying.shorter];
    return [];
  });
  return placed.toReversed();
}

function toData(
  given: unknown,
  first: unknown,
  name: string,
  reasons: string[],
  open: unknown[] = [],
): unknown {
  const value = originalOf(given);
  const kept = (reason: string): Live => (reasons.push(reason), new Live(value));
  if (typeof value === 'symbol') return kept('a symbol');
  // The address of a picked file dies with the page.
  if (typeof value === 'string' && /^blob:https?:/.test(value)) return kept('a file');
  if (Object(value) !== value) return value;
  const origin = originsIn(first).get(value);
  if (origin) return new Origin([name, ...origin]);
  if (isPlainDate(value)) return value;
  if (isListener(value)) return NEW_FUNCTION;
  if (!isData(value) || open.includes(value)) return kept(summarize(value, 2));
  return mapContainer(value, (field) => toData(field, first, name, reasons, [...open, value]));
}

/** A story's first args as data. Of those that are not named, only scalars are spelled out. */
export function initialData(initial: Fields, names: string[]): Fields {
  const copy = (value: unknown, path: Path, open: unknown[]): unknown => {
    if ((Object(value) !== value && typeof value !== 'symbol') || isPlainDate(value)) return value;
    const isSpelled =
      isData(value) && !open.includes(value) && (path.length === 0 || names.includes(path[0] ?? ''));
    return isSpelled
      ? mapContainer(value, (field, key) => copy(field, [...path, key], [...open, value]))
      : new Origin(path);
  };
  return copy({ ...initial }, [], []) as Fields;
}

const indexes = new WeakMap<object, Map<unknown, Path>>();

/** The shortest path to each object and function in an arg. */
export function originsIn(arg: unknown): Map<unknown, Path> {
  if (!isData(arg)) return new Map(Object(arg) === arg ? [[arg, []]] : []);
  let origins = indexes.get(arg);
  if (!origins) {
    indexes.set(arg, (origins = new Map([[arg, []]])));
    for (const [holder, path] of origins) {
      for (const [key, field] of Object.entries(isData(holder) ? holder : {}))
        if (Object(field) === field && !origins.has(originalOf(field)))
          origins.set(originalOf(field), [...path, key]);
    }
  }
  return origins;
}
