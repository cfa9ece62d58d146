import { apply, outcomesOf } from '../../src/edits/apply.ts';
import { NO_EDITS, UNEDITED } from '../../src/edits/edits.ts';
import { fromLink, toLink } from '../../src/edits/link.ts';
import { reduce } from '../../src/edits/reduce.ts';
import { startingAt } from '../../src/edits/timeline.ts';
import { changedArgs } from '../../src/values/args.ts';

const stored = new Map();
export const STORAGE = { getItem: (key) => stored.get(key), setItem: (key, text) => stored.set(key, text) };

export const baseOf = (values) => ({ target: 'args', values });

export const unedited = (values) => ({ timeline: startingAt(NO_EDITS), screen: values });

/** The state of a story with these first args after one change in the panel. */
export const patched = (initial, patches, state = unedited(initial)) =>
  reduce(state, { type: 'patch', base: baseOf(initial), patches }, baseOf(initial));

/** The edits that give a story these args. */
export const editsGiving = (initial, values) =>
  patched(
    initial,
    Object.entries(changedArgs(initial, values)).map(([name, value]) => ({ path: [name], value })),
  ).timeline.present;

export const linkTo = (edits, storyId = 'a--b') => toLink(storyId, edits, STORAGE);

/** A link that anyone could have put together. Each target is some edits, and for an element its place. */
export function madeUpLink(storyId, ...given) {
  const targets = given.map(([edits, place]) => ({
    ...UNEDITED,
    place,
    props: { any: { edits, results: [] } },
  }));
  return linkTo({ ...NO_EDITS, targets: { ...targets } }, storyId);
}

/** What a story with these first args shows for some edits, and the paths that it leaves out. */
export function shownBy(edits, initial) {
  const outcomes = outcomesOf(baseOf(initial), edits).map(([, outcome]) => outcome);
  return [apply(baseOf(initial), edits), outcomes.flatMap(({ lost, refused }) => [...lost, ...refused])];
}

/** The edits of a link, held against a Reference if there is one. */
export function editsIn(link, initial, reference) {
  const edits = link ? fromLink(link, 'a--b', initial, STORAGE) : NO_EDITS;
  for (const prop of Object.values(edits.targets.args?.props ?? {}))
    prop.references = reference && [reference];
  return edits;
}

export const opened = (link, initial, reference) => shownBy(editsIn(link, initial, reference), initial);
