import { NO_EDITS, type Edits, type References } from '../../edits/edits.ts';
import { fromLink, type Storage } from '../../edits/link.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import { nodesAt } from '../../reference/navigate.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { DataTarget } from '../data/data-target.ts';
import type { ElementTarget } from '../elements/element-target.ts';
import type { FrameHost } from '../frames/host.ts';
import { elementsOf } from '../session/elements.ts';
import { Session } from '../session/session.ts';
import { authoredReference } from '../targets/arg-rows.ts';
import { answer } from '../targets/type-requests.ts';
import { storeOf } from './store.ts';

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

/** What a link's edits of these props of a target must fit: its types, and its inherited props if those lack one. */
export async function linkTypesOf(
  session: Session,
  element: ElementTarget | DataTarget | undefined,
  names: string[],
): Promise<References> {
  await element?.whenTyped();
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

/** The edits that a frame's host has for its copy. They are the person's own, and need not fit the types. */
export function editsOfHost(session: Session, { link }: FrameHost): Edits {
  const edits = fromLink(link, session.story.context.id, storeOf(session).base.values) ?? NO_EDITS;
  if (Object.values(edits.targets).some(({ place }) => place)) elementsOf(session);
  return edits;
}
