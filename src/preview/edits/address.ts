import { NO_EDITS, type References } from '../../edits/edits.ts';
import { toLink, type Storage } from '../../edits/link.ts';
import { reduce } from '../../edits/reduce.ts';
import { ARGS } from '../../edits/target.ts';
import { startingAt } from '../../edits/timeline.ts';
import { nodesAt } from '../../reference/navigate.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields } from '../../reference/values.ts';
import { changedArgs } from '../../values/args.ts';
import { asData } from '../../values/editable-data.ts';
import { answer } from '../answers.ts';
import { authoredReference } from '../copies/context.ts';
import { ElementTarget } from '../elements/element-target.ts';
import { Session } from '../session.ts';
import type { Context } from '../storybook/internals.ts';
import { NO_REFERENCE } from '../storybook/story.ts';

/** The tab's. Without it, edits that are too large for an address last as long as the page. */
export const STORAGE: Storage = {
  getItem: (key) => sessionStorage.getItem(key),
  setItem(key, text) {
    try {
      sessionStorage.setItem(key, text);
    } catch {
      // It is full, or turned off.
    }
  },
};

/** The link to a story with these args, as far as they are data. */
export function linkWith({ id, initialArgs }: Context, args: Fields, vary?: string[]): string | undefined {
  const base = { target: ARGS, values: asData(initialArgs) };
  const patches = Object.entries(changedArgs(base.values, args)).map(([name, value]) => ({
    path: [name],
    value,
  }));
  const unedited = { timeline: startingAt(NO_EDITS), screen: base.values };
  return toLink(
    id,
    reduce(unedited, { type: 'patch', base, patches, grid: { vary } }, base).timeline.present,
    STORAGE,
  );
}

/** What a link's edits of these props of a target must fit: its types, and its inherited props if those lack one. */
export async function linkTypesOf(
  session: Session,
  element: ElementTarget | undefined,
  names: string[],
): Promise<References> {
  await (element && session.elements?.types.whenRead(element.site.tag, element.latest));
  const own = element ? (element.reference ?? NO_REFERENCE) : await authoredReference(session.story.context);
  if (names.every((name) => nodesAt(own, [name]).length > 0)) return [own];
  const reply = await answer({ type: 'tables' }, (element ?? session.story).slots);
  const tables = (reply.type === 'tables' ? reply.tables : []).map(({ text, without }): ReferenceLike => {
    const table = JSON.parse(text) as ReferenceLike;
    const [props, ...named] = table.definitions;
    const properties = props?.properties.filter(({ name }) => !without.includes(name)) ?? [];
    return { ...table, definitions: [{ title: 'Props', properties }, ...named] };
  });
  return [own, ...tables];
}
