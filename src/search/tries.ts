import { overlaps } from '../rules/sites.ts';
import { Opaque } from '../values/data.ts';
import { summarize } from '../values/summary.ts';
import { encode } from '../values/wire.ts';
import type { Mutation } from './mutations.ts';

/** Of all the tries, so many are left for combinations where there are more single changes than tries. */
const SHARE_OF_COMBINATIONS = 0.25;
const MOST_IN_COMBINATION = 8;

export const patchesOf = (changes: Mutation[]): Mutation['patches'] =>
  changes.flatMap(({ patches }) => patches);

/** What tells one try from another. */
export const keyOf = (changes: Mutation[]): string =>
  patchesOf(changes)
    .map(({ path, value }) => encode([path, value], (other) => new Opaque('other', summarize(other), 0)))
    .toSorted()
    .join();

/** Mulberry32. */
function randomOf(seed: number): () => number {
  let state = seed | 0;
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    const first = Math.imul(state ^ (state >>> 15), state | 1);
    const second = (first + Math.imul(first ^ (first >>> 7), first | 61)) ^ first;
    return ((second ^ (second >>> 14)) >>> 0) / 2 ** 32;
  };
}

/**
 * The sets of changes to try: each alone, the places in turn, and then seeded combinations. Those in
 * `failed` join none, since they would hide what the others do.
 */
export function* triesOf(
  places: Mutation[][],
  failed: ReadonlySet<Mutation>,
  runs: number,
  seed: number,
): Generator<Mutation[]> {
  const singles = places
    .flatMap((changes) =>
      changes.map((change, rank) => ({ change, rank: rank + (change.patches[0]?.path.length ?? 0) / 2 })),
    )
    .toSorted((left, right) => left.rank - right.rank)
    .map(({ change }) => [change]);
  const first = singles.length < runs ? singles.length : Math.ceil(runs * (1 - SHARE_OF_COMBINATIONS));
  yield* singles.slice(0, first);

  const random = randomOf(seed);
  const pick = <Item>(items: Item[]): Item | undefined => items[Math.floor(random() * items.length)];
  for (let round = 0; round < 20 * runs; round += 1) {
    const later = singles[first + round];
    if (later && round % 2 === 1) yield later;
    const changes: Mutation[] = [];
    for (
      let count = 2 + Math.floor(random() * Math.min(places.length, MOST_IN_COMBINATION));
      count > 0;
      count -= 1
    ) {
      const change = pick(pick(places)?.filter((one) => !failed.has(one)) ?? []);
      if (change && !changes.some((other) => conflict(change, other))) changes.push(change);
    }
    if (changes.length > 0) yield changes;
  }
}

/** The same tries, each with what mounts its subjects. A single change of one that nothing mounts waits until something does. */
export function* withOpeners(
  tries: Iterable<Mutation[]>,
  openers: ReadonlyMap<number, Mutation[]>,
): Generator<Mutation[]> {
  const openerOf = ({ patches }: Mutation): Mutation[] | undefined =>
    openers.get(Number(patches[0]?.path[0]));
  let waiting: Mutation[] = [];
  let known: number = openers.size;
  for (const given of tries) {
    if (given.length === 1 && !openerOf(given[0] as Mutation)) waiting.push(...given);
    const ready = known === openers.size ? [] : waiting.filter(openerOf);
    [waiting, known] = [ready.length > 0 ? waiting.filter((one) => !openerOf(one)) : waiting, openers.size];
    for (const changes of [given.filter(openerOf), ...ready.map((one) => [one])]) {
      const opening = [...new Set(changes.flatMap((one) => openerOf(one) ?? []))];
      const rest = changes.filter((one) => !opening.some((other) => conflict(one, other)));
      if (rest.length > 0) yield [...opening, ...rest];
    }
  }
}

const conflict = (left: Mutation, right: Mutation): boolean =>
  Boolean(left.isHeavy && right.isHeavy) ||
  left.patches.some((one) => right.patches.some((other) => overlaps(one.path, other.path)));
