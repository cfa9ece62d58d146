import { isData } from '../values/data.ts';
import { applyPatches } from '../values/patch.ts';
import type { Mutation } from './mutations.ts';

/** Values that are a little less than this one. */
function* smallerValues(value: unknown, depth = 0): Generator<unknown> {
  if (typeof value === 'string' && value.length > 8) yield value.slice(0, Math.ceil(value.length / 2)).trim();
  if (!isData(value) || depth > 3) return;
  if (Array.isArray(value) && value.length > 0) {
    const half = Math.floor(value.length / 2);
    yield* [value.slice(0, half), value.slice(value.length - half), value.slice(0, -1), value.slice(1)];
  }
  const keys = Object.keys(value).slice(0, Array.isArray(value) ? 3 : undefined);
  const withField = (key: string, field: unknown): unknown =>
    applyPatches(value, [{ path: [key], value: field }]);
  if (!Array.isArray(value)) for (const key of keys) yield withField(key, undefined);
  for (const key of keys)
    if (isData(value[key]))
      for (const field of smallerValues(value[key], depth + 1)) yield withField(key, field);
}

/** Sets of changes that are a little less than this one: without a change, without a patch, or with a smaller value. */
export function* smallerThan(changes: Mutation[]): Generator<Mutation[]> {
  if (changes.length > 1) for (const at of changes.keys()) yield changes.toSpliced(at, 1);
  for (const [at, { patches }] of changes.entries()) {
    for (const [index, { path, value }] of patches.entries()) {
      if (patches.length > 1) yield changes.with(at, { patches: patches.toSpliced(index, 1) });
      for (const smaller of smallerValues(value))
        yield changes.with(at, { patches: patches.with(index, { path, value: smaller }) });
    }
  }
}
