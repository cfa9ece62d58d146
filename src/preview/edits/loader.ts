import { LINK_PARAMETER } from '../../channel/events.ts';
import { followsStore, type Context } from '../storybook/internals.ts';
import { kept } from './kept-edits.ts';

/** Taken at the start, because a story's router may change the page's address. */
let pending = new URLSearchParams(globalThis.location?.search).get(LINK_PARAMETER);

/** A loader. Before a story renders, it gets the edits in the page's address, or those made before its file changed. */
export async function restoreEdits(context: Context): Promise<void> {
  const { id, viewMode, parameters, initialArgs } = context;
  if (parameters.uniformProps?.disable || !followsStore(context)) return;
  const link = viewMode === 'story' ? pending : null;
  if (link) {
    pending = null;
    return (await import('./restore.ts')).openLink(context, link);
  }
  if ((kept.get(id)?.initial ?? initialArgs) !== initialArgs)
    (await import('./restore.ts')).followFile(context);
}
