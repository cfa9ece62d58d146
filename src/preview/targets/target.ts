import type { Status, StoryInfo } from '../../channel/messages.ts';
import type { Base, TargetId } from '../../edits/target.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Slot } from '../../registry/index.ts';
import type { Fields } from '../../values/data.ts';

/** What the panel shows of a target at one moment. */
export interface View {
  initial: Fields;
  values: Fields;
  /** `info` is sent again when one of these is another. */
  sources: unknown[];
  info(): StoryInfo;
  status: Pick<Status, 'bindings' | 'hidden' | 'supplied' | 'notes' | 'overridden' | 'heardAs' | 'varied'>;
}

/** A set of a story's values that has rows in the panel. */
export interface Target {
  readonly id: TargetId;
  readonly base: Base;
  readonly reference?: ReferenceLike;
  /** What that is joined from. */
  readonly slots: Slot[];
  /** Nothing while a part of it is being loaded. */
  view(): View | undefined;
}

export const typesInfo = (
  reference: ReferenceLike | undefined,
  slots: Slot[],
): Pick<StoryInfo, 'reference' | 'isReading' | 'failure' | 'canOpen'> => ({
  reference: reference && JSON.stringify(reference),
  isReading: !reference && slots.some(({ load }) => load),
  failure: slots.find(({ failure }) => failure)?.failure,
  canOpen: slots.some(({ isLive }) => isLive),
});

/** What `typesInfo` changes with. */
export const typesSources = (reference: ReferenceLike | undefined, slots: Slot[]): unknown[] => [
  reference,
  slots.some(({ load }) => load),
  slots.map(({ failure }) => failure).join(),
];
