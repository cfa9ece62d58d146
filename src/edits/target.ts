import type { Fields } from '../values/data.ts';

/** Which values of a story a message, an edit or a save is about. */
export type TargetId = string;

/** The story's args. */
export const ARGS: TargetId = 'args';

/** The parameters that a story names as its data, each under its dotted path. */
export const DATA: TargetId = 'data';

/** An edited element, as it is known once its file has changed. */
export interface ElementPlace {
  name: string;
  /** Those of its site. One that another element of the story shares is empty. */
  marks: string[];
}

/** A target as the story's file gives it, before any edit. */
export interface Base {
  /** Its key in the edits. An element keeps the one that it was first edited under. */
  target: TargetId;
  values: Fields;
  place?: ElementPlace;
  /** Whether a prop comes from an expression, which may give another value in the next render. */
  isComputed?(name: string): boolean;
}
