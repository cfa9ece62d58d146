import type { Address } from '../reference/closed.ts';
import type { Fields } from '../reference/values.ts';
import type { Edit } from '../edits/edit.ts';
import type { TargetId } from '../edits/target.ts';

/** Where an arg's first value is written. `story` includes what a story spreads or extends. */
export type ArgSource = 'story' | 'meta' | 'project';

/** What the panel asks for. By `id` it knows the server's answer. */
export interface SaveOrder {
  id: string;
  /** Makes a new story of this name. */
  name?: string;
  /** The closed nodes of the args that the panel has opened. */
  opened?: Address[];
}

/** Where edits are written. `sources` has, for each edited arg, all that give it a value, the winner first. */
export type SaveTarget =
  { kind: 'args'; sources: Record<string, ArgSource[]> } | { kind: 'element'; id: TargetId; name: string };

export interface TargetEdits {
  target: SaveTarget;
  edits: Edit[];
  /** The first values that they were made on, with an `Origin` for what is no data. */
  initial: Fields;
  /** Where the types of those values are: a component's, then a story's own. */
  types: { file: string; canonical: string; tag?: string }[];
}

export interface SaveRequest extends Omit<SaveOrder, 'id'> {
  storyId: string;
  /** Only used where Storybook gives its presets no index. */
  importPath: string;
  targets: TargetEdits[];
}

export type SaveResult = { file: string; storyId: string } | { error: string };

/** The body is in the wire form. */
export interface SaveEnvelope {
  id: string;
  body: string;
}
