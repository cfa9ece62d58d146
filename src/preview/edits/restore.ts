import { withArgTypes } from '../../reference/arg-types/index.ts';
import { nodesAt } from '../../reference/navigate.ts';
import type { Patch } from '../../reference/patch.ts';
import { isReference, referenceOf, slotOf, whenLoaded } from '../../reference/registry.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { ownValue } from '../../reference/values.ts';
import { answer } from '../answers.ts';
import { authoredOf } from '../panel/rows.ts';
import { writtenArgTypes } from '../storybook/arg-types.ts';
import { isHeldByPlay, storeBeforeRender, updateArgs, type Context } from '../storybook/internals.ts';
import { isPreparedByArgs } from '../storybook/preparation.ts';
import { admit } from './admit.ts';
import { readLink } from './link.ts';
import type { Restored } from './opened-link.ts';

export async function restoreEdits(context: Context, link: string): Promise<Restored | undefined> {
  const { id, initialArgs } = context;
  let patches: Patch[] | undefined;
  try {
    patches = readLink(link, id, initialArgs);
  } catch {
    return { names: [], note: 'The edits in this link cannot be read.' };
  }
  if (!patches) return undefined;
  const { values, refused } = admit(await referencesFor(context, patches), initialArgs, patches);
  // Storybook has restored what its own part of the address holds of these args, which is less.
  const names = patches
    .map(({ path: [name = ''] }) => name)
    .filter((name) => [values, initialArgs].some((args) => Object.hasOwn(args, name)));
  const changes = Object.fromEntries(names.map((name) => [name, ownValue(values, name)]));
  const note = `The link’s ${refused.slice(0, 5).join(', ')} did not fit this story, or could run as code.`;
  // The project's loaders have run beside this one, with the first args.
  (isPreparedByArgs(context) && !isHeldByPlay(context) ? updateArgs : storeBeforeRender)(context, changes);
  return { names: Object.keys(changes), note: refused.length > 0 ? note : undefined };
}

/** The story's, with its `argTypes`, and the tables of inherited props if the link needs them. */
async function referencesFor(
  context: Context,
  patches: Patch[],
): Promise<[ReferenceLike, ...ReferenceLike[]]> {
  const { id, component, initialArgs: values, parameters } = context;
  const [argTypes] = await Promise.all([writtenArgTypes(id), whenLoaded(component)]);
  const given = parameters.uniformProps?.reference;
  const reference = (isReference(given) ? given : referenceOf(component)) ?? { title: '', definitions: [] };
  const own = withArgTypes(reference, authoredOf({ context, reference, argTypes, values }), values);
  const isKnown = (name: string): boolean => nodesAt(own, [name]).length > 0;
  if (patches.every(({ path: [name = ''] }) => isKnown(name))) return [own];
  const reply = await answer({ type: 'tables' }, reference.canonical, slotOf(component)?.file);
  const tables = (reply.type === 'tables' ? reply.tables : []).map(({ text, without }): ReferenceLike => {
    const table = JSON.parse(text) as ReferenceLike;
    const [props, ...named] = table.definitions;
    const properties = props?.properties.filter(({ name }) => !without.includes(name)) ?? [];
    return { ...table, definitions: [{ title: 'Props', properties }, ...named] };
  });
  return [own, ...tables];
}
