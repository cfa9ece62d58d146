import type { ReferenceLike } from '../reference/types.ts';
import { problemsOf } from '../rules/index.ts';
import { isData, isPlainObject, ownValue, type Fields } from '../values/data.ts';
import { idFieldOf, mayBeKey } from '../values/item-id.ts';
import { isSafe } from '../values/safe.ts';
import type { Mutation } from './mutations.ts';

/** Whether a list's items, and each field that may be a key, are as distinct as they were. */
function keepsKeys(before: unknown, after: unknown, depth = 0): boolean {
  if (before === after || !isData(after) || depth > 12) return true;
  if (Array.isArray(after)) {
    const former = Array.isArray(before) ? before : [];
    const names = new Set(after.flatMap((item) => (isPlainObject(item) ? Object.keys(item) : [''])));
    const repeats = (items: unknown[], name: string): boolean => {
      const keys = items.map((item) => (name === '' ? item : ownValue(item, name)));
      const present = keys.filter((key) => typeof key === 'string' || typeof key === 'number');
      return new Set(present).size < present.length;
    };
    const id = idFieldOf(former);
    const keys = id === undefined ? [...names].filter(mayBeKey) : [id];
    if (keys.some((name) => repeats(after, name) && !repeats(former, name))) return false;
  }
  return Object.keys(after).every((key) => keepsKeys(ownValue(before, key), after[key], depth + 1));
}

/** Tells the props that a component has to cope with: as well-typed as the story's own, with distinct keys, and safe in a page. */
export function fairness(
  references: ReferenceLike[],
  base: Fields,
): (props: Fields, patches: Mutation['patches']) => boolean {
  const problemsIn = (props: Fields): string[] =>
    references
      .flatMap((reference) => problemsOf(reference, props, { skipped: [] }))
      .map(({ path, message }) => `${path.join('.')} ${message}`);
  const known = new Set(problemsIn(base));
  return (props, patches) =>
    patches.every(({ path, value }) => isSafe(path, value)) &&
    keepsKeys(base, props) &&
    problemsIn(props).every((problem) => known.has(problem));
}
