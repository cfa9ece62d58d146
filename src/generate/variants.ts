import { shapeOf } from '../reference/kinds.ts';
import { childNodes, nodesAt, propsNode } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { groupBy, type Path } from '../values/data.ts';
import { summarize } from '../values/summary.ts';
import { CoveredPairs, pairwise } from './pairwise.ts';
import { choicesIn, ownVaryingPaths, varyingPath } from './varying.ts';

/** Values by dotted path. */
export type Variant = Record<string, unknown>;

/** Under one choice of alternatives, the values of each path that exists there. They combine freely. */
type Axes = Map<string, unknown[]>;

const MOST_IN_PRODUCT = 2;
const MOST_PAIRS = 200_000;

/**
 * Combinations of the enums, booleans and discriminants at some paths: all of them for one or two paths,
 * and for more a small set that has every pair of values. A path that an alternative lacks is left out there.
 */
export function variantsOf(reference: ReferenceLike, paths?: readonly string[]): Variant[] {
  const wanted = pathsToVary(reference, paths);
  const covered = new CoveredPairs();
  const variants = axesUnder(
    reference,
    propsNode(reference),
    wanted.map((dotted) => [dotted, stepsOf(reference, dotted)]),
  ).flatMap((axes) => {
    const ordered = wanted.flatMap((path): [string, unknown[]][] =>
      axes.has(path) ? [[path, axes.get(path) ?? []]] : [],
    );
    const pairs = countPairs(ordered.map(([, values]) => values.length));
    if (pairs > MOST_PAIRS)
      throw new RangeError(
        `${reference.title || 'This story'} has ${pairs} pairs of values to vary, and the limit is ${MOST_PAIRS}. Name fewer paths.`,
      );
    if (wanted.length > MOST_IN_PRODUCT && ordered.length > 1) return pairwise(ordered, covered);
    return ordered.reduce<Variant[]>(
      (rows, [path, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [path]: value }))),
      ordered.length > 0 ? [{}] : [],
    );
  });

  return [...new Map(variants.map((variant) => [keyOfVariant(variant), variant])).values()];
}

function countPairs(sizes: number[]): number {
  const all = sizes.reduce((sum, size) => sum + size, 0);
  return sizes.reduce((sum, size) => sum + size * (all - size), 0) / 2;
}

export const keyOfVariant = (variant: Variant): string =>
  JSON.stringify(
    Object.entries(variant).map(([path, value]) => [
      path,
      typeof value === 'string' ? `"${value}` : summarize(value),
    ]),
  );

/** A prop's own name may have dots. */
export function stepsOf(reference: ReferenceLike, dotted: string): Path {
  const steps = dotted.split('.');
  const first = (count: number): string => steps.slice(0, count + 1).join('.');
  const last = steps.findLastIndex((_, count) =>
    nodesAt(reference, [first(count)]).some(({ name }) => name === first(count)),
  );
  return last > 0 ? [first(last), ...steps.slice(last + 1)] : steps;
}

/** With a `$$xor` named by its discriminant. Throws for a path that cannot vary. */
export function pathsToVary(reference: ReferenceLike, paths?: readonly string[]): string[] {
  const found = (paths ?? ownVaryingPaths(reference)).map((dotted) => {
    const steps = stepsOf(reference, dotted);
    const nodes = nodesAt(reference, steps);
    const path =
      varyingPath(reference, steps) ?? (nodes.some((node) => choicesIn(reference, node).length > 0) && steps);
    if (path) return path.join('.');
    const reason = nodes.length > 0 ? 'it is no enum, boolean or discriminant' : 'there is no such prop';
    throw new Error(`${dotted} of ${reference.title || 'this story'} cannot vary: ${reason}.`);
  });
  return [...new Set(found)];
}

function axesUnder(reference: ReferenceLike, node: Property, paths: [dotted: string, rest: Path][]): Axes[] {
  const here = paths.find(([, rest]) => rest.length === 0)?.[0];
  if (here !== undefined) {
    const values = choicesIn(reference, node);
    return [new Map(values.length > 0 ? [[here, values]] : [])];
  }
  const shape = shapeOf(reference, node);
  if (shape.kind === 'xor' || shape.kind === 'union') {
    const all = (shape.body.properties ?? []).flatMap((option) => axesUnder(reference, option, paths));
    const some = all.filter((axes) => axes.size > 0);
    const [[only] = []] = paths;
    // One path has nothing to be forbidden with, so its alternatives do not multiply the rest.
    if (only !== undefined && paths.length === 1 && some.length > 0)
      return [new Map([[only, [...new Set(some.flatMap((axes) => axes.get(only) ?? []))]]])];
    return some.length > 0 ? some : [new Map()];
  }
  return [...groupBy(paths, ([, [key = '']]) => key)].reduce<Axes[]>(
    (found, [key, below]) => {
      const [child] = childNodes(reference, shape, key);
      const inner = child
        ? axesUnder(
            reference,
            child,
            below.map(([dotted, rest]) => [dotted, rest.slice(1)]),
          )
        : [new Map()];
      return found.flatMap((axes) => inner.map((more): Axes => new Map([...axes, ...more])));
    },
    [new Map()],
  );
}
