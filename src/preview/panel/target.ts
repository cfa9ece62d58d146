import type { Status, StoryInfo, TargetId } from '../../channel/messages.ts';
import type { Slot } from '../../reference/registry.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields } from '../../reference/values.ts';

/** What the panel shows of a target at one moment. */
export interface View {
  initial: Fields;
  values: Fields;
  /** `info` is sent again when one of these is another. */
  sources: unknown[];
  info(): StoryInfo;
  status: Pick<Status, 'links' | 'hidden' | 'supplied' | 'notes'>;
}

/** A set of a story's values that has rows in the panel. */
export interface Target {
  readonly id: TargetId;
  readonly reference?: ReferenceLike;
  readonly slot?: Slot;
  /** Nothing while a part of it is being loaded. */
  view(): View | undefined;
}
