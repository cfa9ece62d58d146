import type { Edits } from '../edits/edits.ts';
import type { TargetId } from '../edits/target.ts';
import type { UnsavedEdits } from '../edits/to-save.ts';
import type { Address } from '../reference/closed.ts';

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

/** Where edits are written. `sources` has, for each edited arg or parameter, all that give it a value, the winner first. */
export type SaveTarget =
  | { kind: 'args'; sources: Record<string, ArgSource[]> }
  | { kind: 'data'; sources: Record<string, ArgSource[]> }
  | { kind: 'element'; id: TargetId; name: string };

export interface TargetToSave extends UnsavedEdits {
  target: SaveTarget;
  /** Where the types of those values are: a component's, then a story's own. */
  types: { file: string; canonical: string; tag?: string }[];
}

/** What is to be written in `parameters.uniformProps`. */
export interface SavedParameters {
  bind?: Edits['bind'];
  variants?: readonly string[];
}

export interface SaveRequest extends Omit<SaveOrder, 'id'> {
  storyId: string;
  /** Only used where Storybook has no index to give. */
  importPath: string;
  targets: TargetToSave[];
  parameters?: SavedParameters;
}

export type SaveResult = { file: string; storyId: string } | { error: string };

/** The body is in the wire form. */
export interface SaveEnvelope {
  id: string;
  body: string;
}
