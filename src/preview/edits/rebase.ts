import type { ElementPlace } from '../../channel/elements.ts';
import { ARGS, type TargetId } from '../../edits/target.ts';
import { ownValue, type Fields } from '../../reference/values.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import { withTargetsOfSteps } from '../values/history.ts';
import { admit } from '../../edits/admit.ts';
import { changesSince } from '../../edits/diff.ts';
import { GRID, type KeptEdits } from './kept.ts';
import { findMarks, withMarks } from '../../edits/marks.ts';

const MOST_NAMED = 5;

export const listed = (paths: string[]): string =>
  paths.slice(0, MOST_NAMED).join(', ') +
  (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '');

const dropped = (paths: string[], what: string): string =>
  paths.length > 0
    ? `The edits of ${listed(paths)} were dropped: the story’s file no longer has ${what} that they were made on.`
    : '';

/** The same edits on the first args of a changed file, in the history too. */
export function rebased(kept: KeptEdits, initial: Fields): KeptEdits {
  const [former, first] = [asData(kept.initial), asData(initial)];
  const redone = (args: Fields, edited: Iterable<string>): { values: Fields; lost: string[] } => {
    const { edits, lost } = findMarks(first, withMarks(former, changesSince(former, args, edited).edits));
    const admitted = admit(first, edits);
    return { values: admitted.values, lost: [...lost, ...admitted.refused] };
  };
  const { values, lost } = redone(asData(kept.values), kept.names);
  return {
    ...kept,
    initial,
    values: fromData(values),
    history: withTargetsOfSteps(kept.history, (target, state) => {
      if (target !== ARGS) return [target, state];
      const all = redone(state, Object.keys(state)).values;
      return [ARGS, Object.fromEntries(Object.keys(state).map((name) => [name, ownValue(all, name)]))];
    }),
    note: dropped(lost, 'the values') || kept.note,
  };
}

/** The same edits on the elements of a changed file. `find` gives the element that is now at a place. */
export function withElementsFound(
  kept: KeptEdits,
  find: (place: ElementPlace) => [TargetId, ElementPlace] | undefined,
): KeptEdits {
  const found = [...kept.elements].map(([id, edits]) => ({ id, edits, now: find(edits.place) }));
  // Two elements that have become one cannot both be meant.
  const staying = found.flatMap(({ id, edits, now }) =>
    now && found.every((other) => other.id === id || other.now?.[0] !== now[0]) ? { id, edits, now } : [],
  );
  const moved = new Map([[ARGS, ARGS], [GRID, GRID], ...staying.map(({ id, now }) => [id, now[0]] as const)]);
  const lost = found.flatMap(({ id, edits: { place, overrides } }) =>
    moved.has(id) ? [] : Object.keys(overrides).map((name) => `${place.name}.${name}`),
  );
  return {
    ...kept,
    elements: new Map(staying.map(({ edits, now: [id, place] }) => [id, { ...edits, place }])),
    history: withTargetsOfSteps(kept.history, (target, state) => [
      moved.get(target) ?? target,
      moved.has(target) ? state : {},
    ]),
    note: [kept.note, dropped(lost, 'the elements')].filter(Boolean).join(' '),
  };
}
