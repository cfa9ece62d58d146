import { LINK_PARAMETER } from '../../channel/events.ts';
import { followsStore, type Context } from '../storybook/internals.ts';

/** Taken at the start, because a story's router may change the page's address. */
let pending = new URLSearchParams(globalThis.location?.search).get(LINK_PARAMETER);

/** What the page's link has done to a story: the args that it changed, and what there is to say of the rest. */
export interface Restored {
  names: string[];
  note?: string;
}

export const restored = new Map<string, Restored | undefined>();

/** A loader. It gives the first story the edits in the page's address, before it renders. */
export async function followLink(context: Context): Promise<void> {
  const { id, viewMode, parameters } = context;
  if (!pending || viewMode !== 'story' || parameters.uniformProps?.disable || !followsStore(context)) return;
  const link = pending;
  pending = null;
  restored.set(id, await (await import('./restore.ts')).restoreEdits(context, link));
}
