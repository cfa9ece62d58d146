import type { ElementPlace } from '../../channel/elements.ts';
import type { TargetId } from '../../edits/target.ts';
import type { Fields } from '../../reference/values.ts';
import type { History } from '../values/history.ts';
import { Override } from './override.ts';

/** What has been done to a story in the panel or by a link. It outlasts a change of the story's file. */
export interface KeptEdits {
  /** An element stays here when it is reset, since the history may name it. */
  elements: Map<TargetId, ElementEdits>;
  /** The first args that the edits were made on, and the args as they were last seen over those. */
  initial: Fields;
  values: Fields;
  /** The edited args. What a story does to its others is not kept without the addon either. */
  names: Set<string>;
  history: History;
  /** The paths by which the canvas varies, once the panel or a link has chosen. */
  varied?: string[];
  /** Which edits were left out, and why. */
  note?: string;
}

export interface ElementEdits {
  place: ElementPlace;
  /** By the name of a prop or a text. */
  overrides: Record<string, Override>;
}

/** By story. */
export const kept = new Map<string, KeptEdits>();

export const unedited = (initial: Fields): KeptEdits => ({
  initial,
  values: initial,
  names: new Set(),
  elements: new Map(),
  history: { done: [], undone: [] },
});

/** The target under which the history has `varied`. */
export const GRID: TargetId = 'grid';
