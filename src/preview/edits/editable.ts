import type { TargetEdits } from '../../channel/save.ts';
import type { Patch } from '../../reference/patch.ts';
import { referenceIn, type Slot } from '../../reference/registry.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields, Path } from '../../reference/values.ts';

/** Where the dev server finds the types of a target's values. */
export const typesIn = (slots: Slot[]): TargetEdits['types'] =>
  slots.flatMap((slot) => {
    const [{ file, tag }, canonical] = [slot, referenceIn(slot)?.canonical];
    return file && canonical ? { file, canonical, tag } : [];
  });

/** A target as the editor needs it. Its `state` is what undo puts back, by top-level name. */
export interface Editable {
  readonly reference: ReferenceLike;
  readonly initial: Fields;
  readonly values: Fields;
  readonly state: Fields;
  /** How patches would change the state, after what is at `reset` has been put back. An empty path resets all. */
  changesOf(patches: Patch[], reset?: Path): Fields;
  change(state: Fields, paths?: Path[]): void;
  /** Its edits for the dev server, or why they cannot be saved. */
  toSave(): Promise<TargetEdits | string>;
}
