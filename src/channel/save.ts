import type { Patch } from '../reference/patch.ts';

/** Where an arg's first value is written. `story` includes what a story spreads or extends. */
export type ArgSource = 'story' | 'meta' | 'project';

/** `lists` has the positions of the path's keys that are indexes of arrays. */
export type SavedPatch = Patch & { lists: number[] };

/** What the panel asks for. By `id` it knows the server's answer. */
export interface SaveOrder {
  id: string;
  name?: string;
}

export interface SaveRequest {
  storyId: string;
  /** Only used where Storybook gives its presets no index. */
  importPath: string;
  patches: SavedPatch[];
  /** For each edited arg, all that give it a value, the winner first. */
  sources: Record<string, ArgSource[]>;
  /** Makes a new story of this name. */
  name?: string;
}

export type SaveResult = { file: string; storyId: string } | { error: string };

/** The body is in the wire form. */
export interface SaveEnvelope {
  id: string;
  body: string;
}
