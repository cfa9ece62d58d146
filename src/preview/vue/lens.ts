import { reactive, toRaw } from 'vue';
import { isSameArgs } from '../../values/args.ts';
import { collectionOf, entriesOf } from '../../values/collections.ts';
import { isData, mapContainer, setOwn, type Fields } from '../../values/data.ts';
import { spelledOut } from '../../values/editable-data.ts';
import { inheritIds } from '../../values/lineage.ts';
import { originalOf } from '../../values/originals.ts';
import type { Lens } from '../writes/story-edits.ts';

// A Vue story changes its args in place, and may hold on to their objects. So it keeps those, and the edits see copies.

/** Copies by the story's object: of what it holds now, and of what it held at first. */
const latest = new WeakMap<object, Fields>();
const earliest = new WeakMap<object, Fields>();
const objectOf = new WeakMap<object, object>();

function paired(live: object, data: Fields): Fields {
  latest.set(live, data);
  objectOf.set(data, live);
  if (!earliest.has(live)) earliest.set(live, data);
  return data;
}

function snapshot(given: unknown, isFirst = false, open: unknown[] = []): unknown {
  const live = originalOf(toRaw(given));
  if (typeof live !== 'object' || live === null || open.includes(live)) return live;
  if (isFirst && earliest.has(live)) return earliest.get(live);
  const container = (isData(live) ? live : spelledOut(live)) as Fields | undefined;
  if (!container) return live;
  const data = mapContainer(container, (field) => snapshot(field, isFirst, [...open, live])) as Fields;
  const last = latest.get(live);
  if (last && isSameArgs(last, data)) return last;
  if (last) inheritIds(last, data);
  return paired(live, data);
}

/** The story's object that a copy was made of, with what the copy holds. `used` has each object's copy so far. */
function realize(data: unknown, used: Map<object, unknown>): unknown {
  // Where a cycle closes, a copy has the story's own object.
  if (!isData(data) || latest.has(data)) return data;
  const known = objectOf.get(data);
  if (known && used.get(known) === data) return known;
  const collection = collectionOf(data);
  const empty = collection === 'Set' ? new Set() : collection ? new Map() : Array.isArray(data) ? [] : {};
  const live = known && !used.has(known) ? known : empty;
  used.set(live, data);
  if (live === empty || snapshot(live) !== data)
    fill(reactive(live), mapContainer(data, (field) => realize(field, used)) as Fields);
  paired(live, data);
  return live;
}

function fill(live: object, fields: Fields): void {
  if (live instanceof Set || live instanceof Map) {
    live.clear();
    for (const entry of entriesOf(fields)) {
      if (live instanceof Set) live.add(entry);
      else if (Array.isArray(entry)) live.set(entry[0], entry[1]);
    }
  } else if (Array.isArray(live)) live.splice(0, live.length, ...Object.values(fields));
  else {
    for (const key of Object.keys(live)) if (!Object.hasOwn(fields, key)) delete (live as Fields)[key];
    for (const [key, field] of Object.entries(fields))
      if (!Object.hasOwn(live, key) || originalOf(toRaw((live as Fields)[key])) !== field)
        setOwn(live, key, field);
  }
}

export const lens: Lens = {
  snapshot: (args, isFirst) => mapContainer({ ...args }, (arg) => snapshot(arg, isFirst)) as Fields,
  realize(data) {
    const used = new Map<object, unknown>();
    return mapContainer(data, (arg) => realize(arg, used)) as Fields;
  },
};
