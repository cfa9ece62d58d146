import type { ReferenceLike } from '../reference/types.ts';
import type { Fields, Path } from '../values/data.ts';
import type { Edit } from './edit.ts';
import type { ElementPlace, TargetId } from './target.ts';

/** All that a person has done to a story. The link, Save, undo, Reset and Copy read this and nothing else. */
export interface Edits {
  readonly targets: Readonly<Record<TargetId, TargetEdits>>;
  /** By callback: the prop that it feeds, or `null` for one that the story binds and the person does not. */
  readonly bind: Readonly<Record<string, string | null>>;
  /** The paths of a grid. An empty list shows alone a story that is a grid. */
  readonly vary?: readonly string[];
}

export interface TargetEdits {
  readonly place?: ElementPlace;
  /** By the name of an arg, or of an element's prop or text. */
  readonly props: Readonly<Record<string, PropEdits>>;
  /** The props of an element whose calls are logged. */
  readonly listened: readonly string[];
  readonly shelves: readonly Shelf[];
}

export interface PropEdits {
  /** With marks in the place of indexes, so that they can be made on any value. */
  readonly edits: readonly Edit[];
  /** What they made of each list or record that they rearrange. One that is so already has had them saved. */
  readonly results: readonly Result[];
  /** Edits from a link must fit the first of these that has their prop. */
  readonly references?: References;
}

export type Result = readonly [path: Path, hash: string];

export type References = readonly [ReferenceLike, ...ReferenceLike[]];

/** What one value of a union held under its other alternatives. It is in no link, and is not saved. */
export interface Shelf {
  /** The ids on the way to the value, which stay when it is moved. */
  readonly at: Path;
  /** A field's name can have another union in each alternative above. */
  readonly union: string;
  /** The alternative that was chosen last, for a value that fits several. */
  readonly preferred: number;
  readonly values: Fields;
}

export const NO_EDITS: Edits = { targets: {}, bind: {} };

export const UNEDITED: TargetEdits = { props: {}, listened: [], shelves: [] };

export const targetIn = ({ targets }: Edits, target: TargetId): TargetEdits =>
  (Object.hasOwn(targets, target) && targets[target]) || UNEDITED;

export const isEmpty = ({ targets, bind, vary }: Edits): boolean =>
  Object.keys(targets).length + Object.keys(bind).length === 0 && !vary;
