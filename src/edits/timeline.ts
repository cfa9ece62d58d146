import { argsNamed, changedArgs } from '../values/args.ts';
import type { Fields } from '../values/data.ts';
import type { Edits } from './edits.ts';

/** What a person did to make a change. Changes by one `source` with no pause between them are one step. */
export interface Gesture {
  source: unknown;
  /** In milliseconds. */
  at: number;
}

/** The way to other edits. */
export interface Step {
  readonly edits: Edits;
  /** The args on screen that it changes, before and after. They may hold what the story's own code wrote. */
  readonly screen?: readonly [from: Fields, to: Fields];
  readonly gesture?: Gesture;
}

export interface Timeline {
  readonly past: readonly Step[];
  readonly present: Edits;
  readonly future: readonly Step[];
}

const MOST_STEPS = 200;
const PAUSE_MS = 1000;

export const startingAt = (present: Edits): Timeline => ({ past: [], present, future: [] });

/** The timeline after an action that gave these edits, and changed the args on screen so. */
export function recorded(
  timeline: Timeline,
  present: Edits,
  before: Fields,
  after: Fields,
  gesture?: Gesture,
): Timeline {
  const now = changedArgs(before, after);
  if (present === timeline.present && Object.keys(now).length === 0) return timeline;
  const was = argsNamed(before, Object.keys(now));
  const last = timeline.past.at(-1);
  const goesOn =
    gesture &&
    last?.gesture &&
    last.gesture.source === gesture.source &&
    gesture.at - last.gesture.at < PAUSE_MS;
  const past = goesOn
    ? timeline.past.with(-1, {
        edits: last.edits,
        screen: [
          { ...last.screen?.[0], ...now },
          { ...was, ...last.screen?.[1] },
        ],
        gesture,
      })
    : [
        ...timeline.past.slice(1 - MOST_STEPS),
        { edits: timeline.present, screen: [now, was] as const, gesture },
      ];
  return { past, present, future: [] };
}

/** The timeline one step back or on, and that step. */
export function moved(timeline: Timeline, way: 'undo' | 'redo'): [Timeline, Step?] {
  const [ahead, behind] =
    way === 'undo' ? [timeline.past, timeline.future] : [timeline.future, timeline.past];
  const step = ahead.at(-1);
  if (!step) return [timeline];
  const back: Step = { edits: timeline.present, screen: step.screen && [step.screen[1], step.screen[0]] };
  // What is typed next is a step of its own.
  const rest = ahead.slice(0, -1).map((one) => ({ ...one, gesture: undefined }));
  const passed = [...behind, back];
  const [past, future] = way === 'undo' ? [rest, passed] : [passed, rest];
  return [{ past, present: step.edits, future }, step];
}

/** The timeline for a changed file, without what belongs to the values of the former one. */
export function forOtherBase({ past, present, future }: Timeline): Timeline {
  const unshelved = (edits: Edits): Edits => ({
    ...edits,
    targets: Object.fromEntries(
      Object.entries(edits.targets).map(([id, own]) => [id, { ...own, shelves: [] }]),
    ),
  });
  const bare = ({ edits }: Step): Step => ({ edits: unshelved(edits) });
  return { past: past.map(bare), present: unshelved(present), future: future.map(bare) };
}
