import { LINK_PARAMETER } from '../../channel/events.ts';
import type { SaveOrder, SaveRequest, SaveResult } from '../../channel/save.ts';
import { encode } from '../../values/wire.ts';
import { askServerToSave } from '../storybook/server.ts';
import { importPathOf } from '../storybook/internals.ts';
import type { Editable } from './editable.ts';

/** Has the dev server write the edits of these targets to the story's file, or to a new story of that `name`. */
export async function save(
  storyId: string,
  editables: Editable[],
  { id, name, opened }: SaveOrder,
): Promise<SaveResult> {
  const all = await Promise.all(editables.map((editable) => editable.toSave()));
  const targets = all.filter((one) => typeof one !== 'string');
  if (targets.length < all.length)
    return { error: `${all.filter((one) => typeof one === 'string').join(' ')} Reset it, and save again.` };
  const request: SaveRequest = { storyId, importPath: importPathOf(storyId), targets, name, opened };
  const address = location.href;
  // The write may reload this page, and the edits in its address would then be made a second time.
  history.replaceState(history.state, '', withoutEdits(address));
  const result = await askServerToSave({ id, body: encode(request) });
  if ('error' in result) history.replaceState(history.state, '', address);
  return result;
}

function withoutEdits(address: string): URL {
  const url = new URL(address);
  for (const name of [LINK_PARAMETER, 'args']) url.searchParams.delete(name);
  return url;
}
