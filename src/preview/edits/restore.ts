import type { TargetId } from '../../edits/target.ts';
import { nodesAt } from '../../reference/navigate.ts';
import type { Slot } from '../../reference/registry.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { groupBy, ownValue } from '../../reference/values.ts';
import { answer } from '../answers.ts';
import { authoredReference } from '../copies/context.ts';
import { ElementTarget } from '../elements/element-target.ts';
import { elementsOf } from '../elements/index.ts';
import { Session } from '../session.ts';
import type { Context } from '../storybook/internals.ts';
import { NO_REFERENCE, Story } from '../storybook/story.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import { admit, type References } from '../../edits/admit.ts';
import { kept, unedited, type ElementEdits, type KeptEdits } from './kept.ts';
import { readLink } from '../../edits/link.ts';
import { Override } from './override.ts';
import { listed, rebased, withElementsFound } from './rebase.ts';

/** Gives a render that is being prepared the edits of a link, else those that were made on the story's former file. */
export async function restore(session: Session, context: Context, link: string | null): Promise<void> {
  const former = kept.get(context.id);
  const edits = link ? await editsOf(context, link) : former && rebased(former, context.initialArgs);
  if (!edits) return;
  kept.set(context.id, edits);
  session.story.preparing = context;
  // Storybook has restored these args too, by index and without their functions.
  const args = Object.fromEntries([...edits.names].map((name) => [name, ownValue(edits.values, name)]));
  session.values.apply({ from: 'link', args, paths: [] });
  if (edits.elements.size > 0) await restoreElements(session, edits, link !== null);
}

async function restoreElements(session: Session, edits: KeptEdits, isFromLink: boolean): Promise<void> {
  const elements = elementsOf(session);
  const found = withElementsFound(edits, (place) => {
    const target = elements?.find(place);
    return elements && target && [target.id, elements.placeOf(target)];
  });
  // A link's edits are held against the types of their elements, which are known only now.
  const checking = [...(isFromLink ? found.elements : [])].map(async ([id, own]) => {
    const target = elements?.target(id) as ElementTarget;
    await elements?.types.whenRead(target.site.tag, target.latest);
    const { reference = NO_REFERENCE, slots } = target;
    const references = await withTables(reference, slots, Object.keys(own.overrides));
    const overrides = Object.values(own.overrides).map(({ name, edits: linked }) => [
      name,
      new Override(name, linked, references),
    ]);
    own.overrides = Object.fromEntries(overrides);
  });
  kept.set(session.story.context.id, { ...found, elements: new Map() });
  await Promise.all(checking);
  kept.set(session.story.context.id, found);
  elements?.follow();
}

async function editsOf(context: Context, link: string): Promise<KeptEdits | undefined> {
  const [{ id, initialArgs }, initial] = [context, asData(context.initialArgs)];
  let read: ReturnType<typeof readLink>;
  try {
    read = readLink(link, id, initial);
  } catch {
    return { ...unedited(initialArgs), note: 'The edits in this link cannot be read.' };
  }
  if (!read) return undefined;
  const { values, refused } = admit(
    initial,
    read.edits,
    await withTables(await authoredReference(context), new Story(context).slots, read.names),
  );
  const names = read.names.filter((name) => [values, initial].some((args) => Object.hasOwn(args, name)));
  const elements = (read.elements ?? []).map(({ place, edits }, at): [TargetId, ElementEdits] => {
    const byProp = [...groupBy(edits, ({ path: [name = ''] }) => name)];
    return [
      String(at),
      { place, overrides: Object.fromEntries(byProp.map(([name, own]) => [name, new Override(name, own)])) },
    ];
  });
  return {
    ...unedited(initialArgs),
    values: fromData(values),
    names: new Set(names),
    elements: new Map(elements),
    varied: read.varied,
    note: linkNote(read.lost, refused),
  };
}

const linkNote = (lost: string[], refused: string[]): string =>
  [
    lost.length > 0 &&
      `The link’s edits of ${listed(lost)} are left out: this story no longer has the values that they were made on.`,
    refused.length > 0 && `The link’s ${listed(refused)} did not fit this story, or could run as code.`,
  ]
    .filter(Boolean)
    .join(' ');

/** A Reference, and the tables of inherited props if it lacks one of these names. */
async function withTables(own: ReferenceLike, slots: Slot[], names: string[]): Promise<References> {
  if (names.every((name) => nodesAt(own, [name]).length > 0)) return [own];
  const reply = await answer({ type: 'tables' }, slots);
  const tables = (reply.type === 'tables' ? reply.tables : []).map(({ text, without }): ReferenceLike => {
    const table = JSON.parse(text) as ReferenceLike;
    const [props, ...named] = table.definitions;
    const properties = props?.properties.filter(({ name }) => !without.includes(name)) ?? [];
    return { ...table, definitions: [{ title: 'Props', properties }, ...named] };
  });
  return [own, ...tables];
}
