import { LINK_PARAMETER } from '../../channel/events.ts';
import type {
  ArgSource,
  SavedParameters,
  SaveOrder,
  SaveRequest,
  SaveResult,
  TargetToSave,
} from '../../channel/save.ts';
import type { Edits } from '../../edits/edits.ts';
import { toSave } from '../../edits/to-save.ts';
import { referenceIn } from '../../reference/attached.ts';
import type { Slot } from '../../registry/index.ts';
import { isPlainObject, isSameValue, valueAt } from '../../values/data.ts';
import { encode } from '../../values/wire.ts';
import { dataOf } from '../data/data-target.ts';
import { ElementTarget } from '../elements/element-target.ts';
import { Session } from '../session/session.ts';
import { annotationsOf, importPathOf } from '../storybook/internals.ts';
import { askServerToSave } from '../storybook/server.ts';
import { storeOf } from './store.ts';

const LEVELS: ArgSource[] = ['story', 'meta', 'project'];

/** Where the dev server finds the types of a target's values. */
const typesIn = (slots: Slot[]): TargetToSave['types'] =>
  slots.flatMap((slot) => {
    const { file, tag } = slot;
    const canonical = referenceIn(slot)?.canonical;
    return file && canonical ? { file, canonical, tag } : [];
  });

/** What `parameters.uniformProps` is to have, for the story to be bound and varied as it is now. */
export function unsavedParameters(
  { story, calls, gridNote }: Session,
  { bind, vary }: Edits,
): SavedParameters {
  const { written } = calls.bindings;
  const isBoundSo = Object.entries(bind).every(
    ([callback, prop]) => prop === (written.get(callback) ?? null),
  );
  // `auto` leaves no room for an exception.
  const pairs = story.parameters.bind === 'auto' ? (Object.fromEntries(written) as Edits['bind']) : {};
  return {
    ...(!isBoundSo && { bind: { ...pairs, ...bind } }),
    ...(vary && !gridNote && !isSameValue(vary, story.parameters.variants ?? []) && { variants: vary }),
  };
}

async function argsToSave(session: Session, edits: Edits): Promise<TargetToSave | string> {
  const unsaved = toSave(storeOf(session).base, edits);
  if (typeof unsaved === 'string') return unsaved;
  const written = await annotationsOf(session.story.context.id);
  const sources = unsaved.edits.map(({ path: [arg = ''] }) => [
    arg,
    LEVELS.filter((level) => Object.hasOwn(written[level].args ?? {}, arg)),
  ]);
  return {
    ...unsaved,
    target: { kind: 'args', sources: Object.fromEntries(sources) },
    types: typesIn(session.story.slots),
  };
}

/** The first key that Storybook would bring back when it merges an outer level's parameters with these. */
function inheritedKey(outer: unknown, own: unknown, path: string): string | undefined {
  if (own === undefined) return outer === undefined ? undefined : path;
  if (!isPlainObject(outer) || !isPlainObject(own)) return undefined;
  return Object.keys(outer)
    .map((key) => inheritedKey(outer[key], own[key], `${path}.${key}`))
    .find(Boolean);
}

async function dataToSave(session: Session, edits: Edits): Promise<TargetToSave | string> {
  const data = dataOf(session);
  const unsaved = toSave(data.base, edits);
  if (typeof unsaved === 'string') return unsaved;
  const [written] = await Promise.all([
    annotationsOf(session.story.context.id),
    unsaved.edits.length > 0 && data.whenTyped(),
  ]);
  const valueIn = (level: ArgSource, name: string): unknown =>
    valueAt(written[level].parameters, name.split('.'));
  const names = unsaved.edits.map(({ path: [name = ''] }) => name);
  const values = data.valuesWith(edits);
  const [inherited] = names.flatMap((name) =>
    LEVELS.slice(1).flatMap((level) => inheritedKey(valueIn(level, name), values[name], name) ?? []),
  );
  if (inherited)
    return `${inherited} cannot be taken out, since Storybook merges it in from the meta or the preview.`;
  const sources = names.map((name) => [name, LEVELS.filter((level) => valueIn(level, name) !== undefined)]);
  return {
    ...unsaved,
    target: { kind: 'data', sources: Object.fromEntries(sources) },
    types: typesIn(data.slots),
  };
}

function elementToSave(element: ElementTarget, edits: Edits): TargetToSave | string {
  const { id, entry, slots, base } = element;
  const [partial] = Object.entries(element.edits.props).find(([, prop]) => element.partial.has(prop)) ?? [];
  if (partial)
    return `The edit of ${entry.name}.${partial} does not fit every value that the element is given.`;
  const unsaved = toSave(base, edits);
  return typeof unsaved === 'string'
    ? unsaved
    : { ...unsaved, target: { kind: 'element', id, name: entry.name }, types: typesIn(slots) };
}

/** Has the dev server write a story's edits to its file, or to a new story of that `name`. */
export async function save(session: Session, { id, name, opened }: SaveOrder): Promise<SaveResult> {
  const store = storeOf(session);
  const storyId = session.story.context.id;
  const { edits } = store;
  const edited = [...(session.elements?.edited.keys() ?? [])];
  // After a change of the file they are read again, and an enum's member cannot be written without them.
  await Promise.all(edited.map((element) => element.whenTyped()));
  const elements = edited.map((element) => elementToSave(element, edits));
  const ofArgs = session.ignoresArgs ? [] : [await argsToSave(session, edits)];
  const all = [...elements, await dataToSave(session, edits), ...ofArgs];
  const targets = all.filter((one) => typeof one !== 'string');
  if (targets.length < all.length)
    return { error: `${all.filter((one) => typeof one === 'string').join(' ')} Reset it, and save again.` };
  const parameters = unsavedParameters(session, edits);
  const request: SaveRequest = {
    storyId,
    importPath: importPathOf(storyId),
    targets,
    parameters,
    name,
    opened,
  };
  const address = location.href;
  // The write may reload this page, and the edits in its address would then be made a second time.
  history.replaceState(history.state, '', withoutEdits(address));
  const result = await askServerToSave({ id, body: encode(request) });
  if ('error' in result) history.replaceState(history.state, '', address);
  // They come back as the story's first values, unless there have been more meanwhile.
  else if (store.edits === edits) store.clear();
  return result;
}

function withoutEdits(address: string): URL {
  const url = new URL(address);
  for (const name of [LINK_PARAMETER, 'args']) url.searchParams.delete(name);
  return url;
}
