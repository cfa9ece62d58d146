import { STORY_PREPARED } from 'storybook/internal/core-events';
import { addons, inferControls } from 'storybook/internal/preview-api';
import { docgenRows, type DocgenRow } from '../../arg-types/rows.ts';
import { referenceOf } from '../../reference/attached.ts';
import { loadNow, registry, slotOf } from '../../registry/index.ts';
import { isSameValue, ownValue, valueAt, type Fields } from '../../values/data.ts';
import { preparedStory, storedArgs } from './internals.ts';

type Rows = Record<string, Fields | undefined>;

interface Preparing {
  id: string;
  component?: unknown;
  subcomponents?: Fields;
  argTypes: Rows;
  parameters: {
    docs?: { extractArgTypes?(component: unknown): Rows | null };
    actions?: { argTypesRegex?: string };
    uniformProps?: { disable?: boolean };
  };
}

const address = (name: string): string => new URLSearchParams(globalThis.location?.search).get(name) ?? '';

/** Storybook takes these args or drops them by their `argTypes`. */
const IN_ADDRESS = new Set(
  address('args')
    .split(';')
    .map((pair) => pair.replace(/[.:[].*/, '')),
);

/** A Reference may come, or under a dev server change, after Storybook has prepared its story. */
const described = new Map<string, { story: Preparing; reference: unknown }>();

registry().listeners.add(() => {
  for (const entry of described.values()) {
    const before = entry.reference;
    entry.reference = referenceOf(entry.story.component);
    if (entry.reference !== before) void catchUp(entry.story);
  }
});

/** Lays the Reference over Storybook's own docgen, and under what the story's authors wrote. */
export function withDocgen(story: Preparing): Rows {
  if (story.parameters.uniformProps?.disable) return story.argTypes;
  // A docs page draws its tables once. A story does not wait.
  if (address('viewMode') === 'docs') loadNow(story.component);
  const slot = slotOf(story.component);
  if (slot?.isLive || slot?.load) described.set(story.id, { story, reference: referenceOf(story.component) });
  if (story.subcomponents) describeParts(story);
  return { ...story.argTypes, ...improvedRows(story) };
}

/** A docs page asks this function for the table of each subcomponent. */
function describeParts({ id, component: own, parameters }: Preparing): void {
  const { docs } = parameters;
  const extractArgTypes = (component: unknown): Rows | null => {
    const argTypes = docs?.extractArgTypes?.(component) ?? null;
    if (component === own) return argTypes;
    loadNow(component);
    return {
      ...argTypes,
      ...improvedRows({ id, component, argTypes: argTypes ?? {}, parameters: { docs } }),
    };
  };
  parameters.docs = { ...docs, extractArgTypes };
}

function improvedRows({ component, argTypes, parameters }: Preparing): Rows {
  const reference = referenceOf(component);
  if (!reference) return {};
  const extracted = parameters.docs?.extractArgTypes?.(component) ?? {};
  const actions = parameters.actions?.argTypesRegex;
  const rows = Object.entries(docgenRows(reference, false)).flatMap(([name, ours]) => {
    const given = ownValue(argTypes, name) as Fields | undefined;
    // A new row would give the story an implicit action or an arg from the address, or make a slot of an arg.
    const isFelt =
      IN_ADDRESS.has(name) || (actions && new RegExp(actions).test(name)) || ours.table.category === 'slots';
    if (!given && isFelt) return [];
    return [[name, improved(given ?? {}, ownValue(extracted, name), ours)]];
  });
  return Object.fromEntries(rows);
}

function improved(given: Fields, extracted: unknown, ours: DocgenRow): Fields {
  const isWritten = (...path: string[]): boolean =>
    valueAt(given, path) !== undefined && !isSameValue(valueAt(given, path), valueAt(extracted, path));
  const keepsType =
    IN_ADDRESS.has(ours.name) ||
    ['type', 'options', 'mapping'].some((key) => isWritten(key)) ||
    ours.type.name === 'other' ||
    (ours.control === false && given.type !== undefined);
  const table = Object.entries(ours.table).filter(
    ([key]) => (key === 'type' || key === 'defaultValue') && !isWritten('table', key),
  );
  return {
    name: ours.name,
    ...(ours.control === false && !given.name && { control: false }),
    ...given,
    ...(ours.description && !isWritten('description') && { description: ours.description }),
    ...(!keepsType && { type: ours.type }),
    table: { ...ours.table, ...(given.table as Fields), ...Object.fromEntries(table) },
  };
}

async function catchUp(story: Preparing): Promise<void> {
  const prepared = await preparedStory(story.id);
  if (!prepared) return;
  const { id, parameters, initialArgs, argTypes } = prepared;
  const rows = Object.entries(improvedRows(story)).map(([name, row]) => [
    name,
    { type: ownValue(argTypes[name], 'type'), ...row },
  ]);
  Object.assign(argTypes, inferControls({ ...prepared, argTypes: Object.fromEntries(rows) } as never));
  addons
    .getChannel()
    .emit(STORY_PREPARED, { id, parameters, initialArgs, argTypes, args: storedArgs(story) });
}
