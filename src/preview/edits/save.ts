import { LINK_PARAMETER } from '../../channel/events.ts';
import type { ArgSource, SaveOrder, SaveRequest, SaveResult } from '../../channel/save.ts';
import { encode } from '../../channel/wire.ts';
import { referenceOf, slotOf } from '../../reference/registry.ts';
import type { Fields } from '../../reference/values.ts';
import { askServerToSave } from '../storybook/channel.ts';
import { annotationsOf, importPathOf, type Context } from '../storybook/internals.ts';
import { changedArgs } from '../values/args.ts';
import { changesSince, initialData } from './changes.ts';

const LEVELS: ArgSource[] = ['story', 'meta', 'project'];

/** Has the dev server write these values to the story's file, or to a new story of that `name`. */
export async function save(
  { id, initialArgs, component }: Context,
  values: Fields,
  { id: orderId, name, opened = [] }: SaveOrder,
): Promise<SaveResult> {
  const names = Object.keys(changedArgs(initialArgs, values));
  const { edits, live } = changesSince(initialArgs, values, names);
  if (live.size > 0) return { error: `${[...live.values()].join(' ')} Reset it, and save again.` };
  const written = await annotationsOf(id);
  const sources = names.map((arg) => [
    arg,
    LEVELS.filter((level) => Object.hasOwn(written[level].args ?? {}, arg)),
  ]);
  const [file, canonical] = [slotOf(component)?.file, referenceOf(component)?.canonical];
  const request: SaveRequest = {
    storyId: id,
    importPath: importPathOf(id),
    edits,
    initial: initialData(initialArgs, names),
    component: file && canonical ? { file, canonical, opened } : undefined,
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
