import { ownValue, type Fields } from '../../reference/values.ts';

interface Step {
  before: Fields;
  after: Fields;
  /** Set while further keystrokes in the same field may join this step. */
  typing?: Typing;
}

export interface Typing {
  field: string;
  /** In milliseconds. */
  at: number;
}

/** The panel's edits, as the top-level values that each one changed. Their keys name a target too. */
export interface History {
  done: readonly Step[];
  undone: readonly Step[];
}

export const NO_HISTORY: History = { done: [], undone: [] };

export const withKeys = (target: string, values: Fields): Fields =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [`${target} ${name}`, value]));

export function byTarget(changes: Fields): Map<string, Fields> {
  const targets = new Map<string, Fields>();
  for (const [key, value] of Object.entries(changes)) {
    const [target = ''] = key.split(' ', 1);
    targets.set(target, { ...targets.get(target), [key.slice(target.length + 1)]: value });
  }
  return targets;
}

const MOST_STEPS = 200;
const TYPING_PAUSE_MS = 1000;

/** The history after some of the `current` args have changed. */
export function recorded(history: History, current: Fields, after: Fields, typing?: Typing): History {
  if (Object.keys(after).length === 0) return history;
  const before = Object.fromEntries(Object.keys(after).map((name) => [name, ownValue(current, name)]));
  const last = history.done.at(-1);
  const goesOn =
    last?.typing && last.typing.field === typing?.field && typing.at - last.typing.at < TYPING_PAUSE_MS;
  const done = goesOn
    ? history.done.with(-1, {
        before: { ...before, ...last.before },
        after: { ...last.after, ...after },
        typing,
      })
    : [...history.done.slice(1 - MOST_STEPS), { before, after, typing }];
  return { done, undone: [] };
}

/** The history one step back, and the changes that lead there. */
export function undo({ done, undone }: History): [History, changes: Fields] {
  const moved = done.slice(-1).map(finished);
  return [{ done: done.slice(0, -1), undone: [...undone, ...moved] }, moved[0]?.before ?? {}];
}

export function redo({ done, undone }: History): [History, changes: Fields] {
  const moved = undone.slice(-1);
  return [{ done: [...done, ...moved], undone: undone.slice(0, -1) }, moved[0]?.after ?? {}];
}

/** The history with each target, and its part of each step, replaced. */
export function withTargetsOfSteps(
  { done, undone }: History,
  replace: (target: string, state: Fields) => [target: string, state: Fields],
): History {
  const inSide = (side: Fields): Fields =>
    Object.assign({}, ...[...byTarget(side)].map((part) => withKeys(...replace(...part))));
  const replaced = ({ before, after }: Step): Step => ({ before: inSide(before), after: inSide(after) });
  return { done: done.map(replaced), undone: undone.map(replaced) };
}

const finished = ({ before, after }: Step): Step => ({ before, after });
