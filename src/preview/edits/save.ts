import { LINK_PARAMETER } from '../../channel/events.ts';
import type { ArgSource, SaveOrder, SaveRequest, SaveResult } from '../../channel/save.ts';
import { encode } from '../../channel/wire.ts';
import { valueAt, type Fields, type Path } from '../../reference/values.ts';
import { askServerToSave } from '../storybook/channel.ts';
import { annotationsOf, importPathOf, type Context } from '../storybook/internals.ts';
import { changedArgs } from '../values/args.ts';
import { changesSince } from './changes.ts';

const LEVELS: ArgSource[] = ['story', 'meta', 'project'];

/** Has the dev server write these values to the story's file, or to a new story of that `name`. */
export async function save(
  { id, initialArgs }: Context,
  values: Fields,
  { id: orderId, name }: SaveOrder,
): Promise<SaveResult> {
  const names = Object.keys(changedArgs(initialArgs, values));
  const { patches, left } = changesSince(initialArgs, values, names);
  if (left.length > 0) return { error: `${left.join(' ')} Reset it, and save again.` };
  const written = await annotationsOf(id);
  const sources = names.map((arg) => [
    arg,
    LEVELS.filter((level) => Object.hasOwn(written[level].args ?? {}, arg)),
  ]);
  const listsOn = (path: Path): number[] =>
    [...path.keys()].filter((at) => Array.isArray(valueAt(initialArgs, path.slice(0, at))));
  const request: SaveRequest = {
    storyId: id,
    importPath: importPathOf(id),
    patches: patches.map((patch) => ({ ...patch, lists: listsOn(patch.path) })),
    sources: Object.fromEntries(sources),
    name,
  };
  const address = location.href;
  // The write may reload this page, and the edits in its address would then be made a second time.
  history.replaceState(history.state, '', withoutEdits(address));
  const result = await askServerToSave({ id: orderId, body: encode(request) });
  if ('error' in result) history.replaceState(history.state, '', address);
  return result;
}

function withoutEdits(address: string): URL {
  const url = new URL(address);
  for (const name of [LINK_PARAMETER, 'args']) url.searchParams.delete(name);
  return url;
}
