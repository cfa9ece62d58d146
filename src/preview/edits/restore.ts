import type { Edit } from '../../channel/edit.ts';
import { withArgTypes } from '../../reference/arg-types/index.ts';
import { nodesAt } from '../../reference/navigate.ts';
import { isReference, referenceOf, slotOf, whenLoaded } from '../../reference/registry.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { ownValue } from '../../reference/values.ts';
import { answer } from '../answers.ts';
import { authoredOf } from '../panel/rows.ts';
import type { Session } from '../session.ts';
import { writtenArgTypes } from '../storybook/arg-types.ts';
import type { Context } from '../storybook/internals.ts';
import { admit } from './admit.ts';
import { kept, unedited, type KeptEdits } from './kept.ts';
import { readLink } from './link.ts';
import { listed, rebased } from './rebase.ts';

/** Gives a render that is being prepared the edits of a link, else those that were made on the story's former args. */
export async function restore(
  { story, values }: Session,
  context: Context,
  link: string | null,
): Promise<void> {
  const former = kept.get(context.id);
  const edits = link ? await editsOf(context, link) : former && rebased(former, context.initialArgs);
  if (!edits) return;
  kept.set(context.id, edits);
  story.preparing = context;
  // Storybook has restored these args too, by index and without their functions.
  const args = Object.fromEntries([...edits.names].map((name) => [name, ownValue(edits.values, name)]));
  values.apply({ from: 'link', args, paths: [] });
}

async function editsOf(context: Context, link: string): Promise<KeptEdits | undefined> {
  const { id, initialArgs: initial } = context;
  let read: ReturnType<typeof readLink>;
  try {
    read = readLink(link, id, initial);
  } catch {
    return { ...unedited(initial), note: 'The edits in this link cannot be read.' };
  }
  if (!read) return undefined;
  const { values, refused } = admit(initial, read.edits, await referencesFor(context, read.edits));
  const notes = [
    read.lost.length > 0 &&
      `The link’s edits of ${listed(read.lost)} are left out: this story no longer has the values that they were made on.`,
    refused.length > 0 && `The link’s ${listed(refused)} did not fit this story, or could run as code.`,
  ];
  const names = read.names.filter((name) => [values, initial].some((args) => Object.hasOwn(args, name)));
  return { ...unedited(initial), values, names: new Set(names), note: notes.filter(Boolean).join(' ') };
}

/** The story's, with its `argTypes`, and the tables of inherited props if the link needs them. */
async function referencesFor(context: Context, edits: Edit[]): Promise<[ReferenceLike, ...ReferenceLike[]]> {
  const { id, component, initialArgs: values, parameters } = context;
  const [argTypes] = await Promise.all([writtenArgTypes(id), whenLoaded(component)]);
  const given = parameters.uniformProps?.reference;
  const reference = (isReference(given) ? given : referenceOf(component)) ?? { title: '', definitions: [] };
  const own = withArgTypes(reference, authoredOf({ context, reference, argTypes, values }), values);
  const isKnown = (name: string): boolean => nodesAt(own, [name]).length > 0;
  if (edits.every(({ path: [name = ''] }) => isKnown(name))) return [own];
  const reply = await answer({ type: 'tables' }, reference.canonical, slotOf(component)?.file);
  const tables = (reply.type === 'tables' ? reply.tables : []).map(({ text, without }): ReferenceLike => {
    const table = JSON.parse(text) as ReferenceLike;
    const [props, ...named] = table.definitions;
    const properties = props?.properties.filter(({ name }) => !without.includes(name)) ?? [];
    return { ...table, definitions: [{ title: 'Props', properties }, ...named] };
  });
  return [own, ...tables];
}
