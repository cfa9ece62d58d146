import { diffValues } from '../../channel/diff.ts';
import { summarize } from '../../channel/summary.ts';
import { Origin } from '../../channel/wire.ts';
import type { Patch } from '../../reference/patch.ts';
import {
  isData,
  isPlainDate,
  isSameValue,
  NEW_FUNCTION,
  ownValue,
  type Fields,
  type Path,
} from '../../reference/values.ts';
import { originalOf } from '../calls/observed.ts';

const listeners = new WeakSet<object>();

/** What the panel's Listen supplies. */
export function createListener(): () => void {
  const listener = (): void => undefined;
  listeners.add(listener);
  return listener;
}

export interface Changes {
  patches: Patch[];
  /** Why others are not among them. */
  left: string[];
}

/** How some args differ from the story's first, as data. What has only moved is named by its `Origin`. */
export function changesSince(initial: Fields, values: Fields, names: Iterable<string>): Changes {
  const changes: Changes = { patches: [], left: [] };
  for (const name of names) {
    const first = ownValue(initial, name);
    for (const patch of diffValues(first, ownValue(values, name), [name])) {
      const asData = (value: unknown): unknown => toData(value, originsIn(first), name, []);
      try {
        if ('splice' in patch)
          changes.patches.push({
            ...patch,
            splice: { ...patch.splice, items: patch.splice.items.map(asData) },
          });
        const value = 'value' in patch ? asData(patch.value) : undefined;
        const isInPlace = value instanceof Origin && isSameValue(value.path, patch.path);
        if ('value' in patch && !isInPlace) changes.patches.push({ path: patch.path, value });
      } catch (error) {
        changes.left.push(`${patch.path.join('.')} holds ${(error as Error).message}, which is not data.`);
      }
    }
  }
  return changes;
}

function toData(given: unknown, origins: Map<unknown, Path>, name: string, open: unknown[]): unknown {
  const value = originalOf(given);
  // The address of a picked file dies with the page.
  if (typeof value === 'symbol' || (typeof value === 'string' && /^blob:https?:/.test(value)))
    throw new Error(typeof value === 'string' ? 'a file' : 'a symbol');
  if (Object(value) !== value) return value;
  const origin = origins.get(value);
  if (origin) return new Origin([name, ...origin]);
  if (isPlainDate(value)) return value;
  if (listeners.has(value as object)) return NEW_FUNCTION;
  if (!isData(value) || open.includes(value)) throw new Error(summarize(value, 2));
  const inner = (field: unknown): unknown => toData(field, origins, name, [...open, value]);
  if (Array.isArray(value)) return value.map(inner);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, inner(field)]));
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
