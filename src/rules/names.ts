import { getMeta } from '../reference/meta.ts';
import { nodesAt } from '../reference/navigate.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { valueAt, type Fields, type Path } from '../values/data.ts';
import type { Lookup } from './expression.ts';
import type { Rules } from './parse.ts';

/** A field with rules, at one place in the props. */
export interface RuleSite {
  reference: ReferenceLike;
  path: Path;
  rules: Rules;
}

/** Where a name in a rule points: at what `@watch` says, else at a sibling. */
export function targetOf(site: RuleSite, name: string): Path {
  const watched = site.rules.watch?.get(name);
  return watched === undefined ? [...site.path.slice(0, -1), name] : resolvePath(site, watched);
}

/** `a.b` starts at the root. `./a` and `../a` start beside the field, and each further `../` one level up. */
export function resolvePath({ reference, path }: Omit<RuleSite, 'rules'>, written: string): Path {
  const [, dots = '', rest = ''] = /^((?:\.\.?\/)*)\/?(.*)$/.exec(written) ?? [];
  const keys = rest.split(/[./]|\[(\d+)\]/).filter(Boolean);
  if (dots === '') return keys;
  const ups = Math.max(dots.split('../').length - 1, 1);
  // A name that is not there is looked for further out, as a variable would be.
  for (let length = path.length - ups; length > 0; length -= 1) {
    const base = path.slice(0, length);
    if (!/^\d+$/.test(path[length] ?? '') && nodesAt(reference, [...base, ...keys.slice(0, 1)]).length > 0)
      return [...base, ...keys];
  }
  return keys;
}

/** An unset field reads as its default, as it does for the component. */
export function readPath(reference: ReferenceLike, values: Fields, path: Path): unknown {
  const value = valueAt(values, path);
  return value === undefined ? nodesAt(reference, path).map((node) => getMeta(node, 'defaults'))[0] : value;
}

export function lookupAt(site: RuleSite, values: Fields): Lookup {
  return (name) => readPath(site.reference, values, targetOf(site, name));
}
