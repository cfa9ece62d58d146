import { choicesIn } from '../generate/varying.ts';
import { leftOutOf } from '../reference/closed.ts';
import { packageOf } from '../reference/inherited.ts';
import { nodesAt } from '../reference/navigate.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { computedPatches } from '../rules/computed.ts';
import { groupBy, valueAt, type Fields, type Path } from '../values/data.ts';
import { applyPatches } from '../values/patch.ts';
import { fairness } from './fair.ts';
import { mutationsOf, type Mutation } from './mutations.ts';

/** The args or an element, whose props the search changes. */
export interface SearchTarget {
  /** What its paths begin with. Empty for the args. */
  name: string;
  /** The types, then whatever narrows them. */
  references: [ReferenceLike, ...ReferenceLike[]];
  values: Fields;
  /** The props that stay as they are. */
  fixed: string[];
}

/** How closely a try is looked at. A blank label has no name and an absurd one does not fit, and neither is news. */
export type Look = 'errors' | 'layout' | 'all';

const COUNT = /count|total|badge|amount|price/i;
const MOST_MORE_LETTERS = 24;

/** All that a search changes, as one object in which each subject is at its index. */
export class SearchTargets {
  readonly #all: SearchTarget[];
  readonly #excluded: (string | RegExp)[];
  readonly #fairness: ReturnType<typeof fairness>[];

  constructor(all: SearchTarget[], excluded: (string | RegExp)[]) {
    this.#all = all;
    this.#excluded = excluded;
    this.#fairness = all.map(({ references, values }) => fairness(references, values));
  }

  places(): Mutation[][] {
    return this.#all.flatMap(({ references: [reference], values }, at) =>
      mutationsOf(reference, values, (path) => this.#isExcluded([String(at), ...path])).map((changes) =>
        changes.map((change) => ({
          ...change,
          patches: change.patches.map(({ path, value }) => ({ path: [String(at), ...path], value })),
        })),
      ),
    );
  }

  /** The patches with what the subjects' rules compute of them. Nothing for patches that are not fair. */
  completed(patches: Mutation['patches']): Mutation['patches'] | undefined {
    if (patches.some(({ path }) => this.#isExcluded(path))) return undefined;
    const parts = [...groupBy(patches, ({ path }) => Number(path[0]))].map(([at, given]) => {
      const {
        references: [reference],
        values,
      } = this.#all[at] as SearchTarget;
      const own = given.map(({ path, value }) => ({ path: path.slice(1), value }));
      const all = [...own, ...computedPatches(reference, values, own)];
      return (
        this.#fairness[at]?.(applyPatches(values, all), own) &&
        all.map((patch) => ({ ...patch, path: [String(at), ...patch.path] }))
      );
    });
    return parts.every(Array.isArray) ? parts.flat() : undefined;
  }

  /** Whether a package declares the prop at a path, or a type on the way to it. */
  isInherited([at, ...path]: Path): boolean {
    // Without what `argTypes` lay over it.
    const reference = (this.#all[Number(at)] as SearchTarget).references.at(-1) as ReferenceLike;
    const props = nodesAt(reference, path.slice(0, 1));
    if (props.length === 0) return leftOutOf(reference.definitions[0] ?? {}).length > 0;
    const onTheWay = path.flatMap((_, depth) => nodesAt(reference, path.slice(0, depth + 1)));
    return (
      props.some((node) => packageOf(reference, { ...node, name: '' })) ||
      onTheWay.some(({ symbolDef }) => symbolDef?.id.startsWith('node_modules/'))
    );
  }

  lookAt(patches: Mutation['patches']): Look {
    const looks = patches.map(({ path: [at, ...path], value }): Look => {
      const {
        references: [reference],
        values,
      } = this.#all[Number(at)] as SearchTarget;
      const before = valueAt(values, path);
      const isChoice = nodesAt(reference, path).some((node) =>
        choicesIn(reference, node).includes(value ?? before),
      );
      // A size for icons is not for a text.
      if (isChoice) return value === null || /icon/i.test(String(value)) ? 'errors' : 'all';
      if (Array.isArray(value)) return Array.isArray(before) ? 'layout' : 'errors';
      if (typeof value === 'number')
        return COUNT.test(path.at(-1) ?? '') && value > Number(before) ? 'layout' : 'errors';
      const isLonger =
        typeof value === 'string' && typeof before === 'string' && value.startsWith(`${before} `);
      return isLonger && value.length <= before.length + MOST_MORE_LETTERS ? 'layout' : 'errors';
    });
    return (['errors', 'layout'] as const).find((look) => looks.includes(look)) ?? 'all';
  }

  #isExcluded([at, ...path]: Path): boolean {
    const { name, fixed } = this.#all[Number(at)] as SearchTarget;
    const dotted = dottedPath(name, path);
    const isMatch = (one: string | RegExp): boolean =>
      typeof one === 'string'
        ? [dotted, dotted.replace(/\.\d+\b/g, '.*')].some((own) => `${own}.`.startsWith(`${one}.`))
        : dotted.search(one) !== -1;
    return path.length > 0 && (fixed.includes(path[0] ?? '') || this.#excluded.some(isMatch));
  }
}

export const dottedPath = (subject: string, path: Path): string =>
  [...(subject ? [subject] : []), ...path].join('.');
