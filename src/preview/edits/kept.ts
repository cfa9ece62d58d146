import type { Fields } from '../../reference/values.ts';
import type { History } from '../values/history.ts';

/** What has been done to a story in the panel or by a link. It outlasts a change of the story's file. */
export interface KeptEdits {
  /** The first args that the edits were made on, and the args as they were last seen over those. */
  initial: Fields;
  values: Fields;
  /** The edited args. What a story does to its others is not kept without the addon either. */
  names: Set<string>;
  history: History;
  /** Which edits were left out, and why. */
  note?: string;
}

/** By story. */
export const kept = new Map<string, KeptEdits>();

export const unedited = (initial: Fields): KeptEdits => ({
  initial,
  values: initial,
  names: new Set(),
  history: { done: [], undone: [] },
});
