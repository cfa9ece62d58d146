/** Which values of a story a message, an edit or a save is about. */
export type TargetId = string;

/** The story's args. */
export const ARGS: TargetId = 'args';
