import { areAlike, collectionOf } from '../values/collections.ts';
import {
  isContainer,
  isData,
  isPlainDate,
  isSameValue,
  mapContainer,
  NEW_FUNCTION,
  type Path,
} from '../values/data.ts';
import { idAt } from '../values/identity.ts';
import { inheritIds } from '../values/lineage.ts';
import { isListener } from '../values/listener.ts';
import { originalOf } from '../values/originals.ts';
import { summarize } from '../values/summary.ts';
import { Origin } from '../values/wire.ts';
import { withValues, type Edit, type Placement } from './edit.ts';

/** A value that is no data, and so lasts only as long as its page. */
export class Live {
  readonly value: unknown;
  readonly summary: string;

  constructor(value: unknown, summary: string) {
    this.value = value;
    this.summary = summary;
  }
}

/** The first value in an edit that is no data, in words. */
export function liveValueIn(value: unknown): string | undefined {
  if (value instanceof Live) return value.summary;
  return isContainer(value) ? Object.values(value).map(liveValueIn).find(Boolean) : undefined;
}

/** How a prop differs from its first value, as data. What a new value shares with that is named by its `Origin`. */
export const diff = (name: string, first: unknown, value: unknown): Edit[] =>
  editsBetween(first, value, [name], []).map((edit) => withValues(edit, (one) => toData(one, first, name)));

function editsBetween(given: unknown, now: unknown, path: Path, open: unknown[]): Edit[] {
  const before = originalOf(given);
  const after = originalOf(now);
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
      pairs.map(({ key, was }) =>
        was === undefined ? { value: after[Number(key)], id: idAt(after, key) } : { from: was },
      ),
    );
    return removed.length + placed.length > 0 ? [...inner, { path, removed, placed }] : inner;
  }
  // A Map keeps its entries in order, and edits can only add one at the end.
  const order = collectionOf(after) ? Object.keys(before) : [];
  const places = pairs.map(({ was }) => (was === undefined ? Infinity : order.indexOf(was)));
  if (order.length > 0 && places.some((place, at) => place < (places[at - 1] ?? 0)))
    return [{ path, value: after }];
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
function placements(items: Placement[]): Placement[] {
  type Run = { from: number; item: Placement; shorter?: Run };
  const bestOfLength: Run[] = [];
  for (const item of items) {
    if (!('from' in item)) continue;
    const from = Number(item.from);
    const length = bestOfLength.findLastIndex((run) => run.from < from) + 1;
    bestOfLength[length] = { from, item, shorter: bestOfLength[length - 1] };
  }
  let staying: Run | undefined = bestOfLength.at(-1);
  let before: string | undefined;
  const placed = items.toReversed().flatMap((item) => {
    if (item !== staying?.item) return [{ ...item, before }];
    [before, staying] = [String(staying.from), staying.shorter];
    return [];
  });
  return placed.toReversed();
}

function toData(given: unknown, first: unknown, name: string, open: unknown[] = []): unknown {
  const value = originalOf(given);
  if (typeof value === 'symbol') return new Live(value, 'a symbol');
  // The address of a picked file dies with the page.
  if (typeof value === 'string' && /^blob:https?:/.test(value)) return new Live(value, 'a file');
  if (Object(value) !== value) return value;
  const origin = originsIn(first).get(value);
  if (origin) return new Origin([name, ...origin]);
  if (isPlainDate(value)) return value;
  if (isListener(value)) return NEW_FUNCTION;
  if (!isData(value) || open.includes(value)) return new Live(value, summarize(value, 2));
  return mapContainer(value, (field) => toData(field, first, name, [...open, value]));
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
