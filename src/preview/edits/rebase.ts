import { ARGS } from '../../channel/messages.ts';
import { ownValue, type Fields } from '../../reference/values.ts';
import { byTarget, withArgsOfSteps, withKeys } from '../values/history.ts';
import { admit } from './admit.ts';
import { changesSince } from './changes.ts';
import type { KeptEdits } from './kept.ts';
import { findMarks, withMarks } from './marks.ts';

const MOST_NAMED = 5;

export const listed = (paths: string[]): string =>
  paths.slice(0, MOST_NAMED).join(', ') +
  (paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '');

/** The same edits on the first args of a changed file, in the history too. */
export function rebased(
  { initial: former, values, names, history, note }: KeptEdits,
  initial: Fields,
): KeptEdits {
  const redone = (args: Fields, edited: Iterable<string>): { values: Fields; lost: string[] } => {
    const { edits, lost } = findMarks(initial, withMarks(former, changesSince(former, args, edited).edits));
    const admitted = admit(initial, edits);
    return { values: admitted.values, lost: [...lost, ...admitted.refused] };
  };
  const { values: current, lost } = redone(values, names);
  return {
    initial,
    values: current,
    names,
    history: withArgsOfSteps(history, (changes) => {
      const args = byTarget(changes).get(ARGS) ?? {};
      const all = redone(args, Object.keys(args)).values;
      return withKeys(ARGS, Object.fromEntries(Object.keys(args).map((name) => [name, ownValue(all, name)])));
    }),
    note:
      lost.length > 0
        ? `The edits of ${listed(lost)} were dropped: the story’s file no longer has the values that they were made on.`
        : note,
  };
}
