import type { TargetId } from '../../edits/target.ts';

/** The last wish about all rows at once. Each is another object, and goes before what was opened or closed singly. */
export interface Folding {
  isOpen?: boolean;
  /** The names of the rows to bring into view. */
  rows?: string[];
  /** The element whose rows are to have the focus. */
  picked?: TargetId;
}
