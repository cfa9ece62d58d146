import { apply } from '../../edits/apply.ts';
import { NO_EDITS } from '../../edits/edits.ts';
import { reduce, type EditState } from '../../edits/reduce.ts';
import { ARGS, type Base } from '../../edits/target.ts';
import { startingAt } from '../../edits/timeline.ts';
import { NO_REFERENCE } from '../../reference/attached.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields } from '../../values/data.ts';
import { asData } from '../../values/editable-data.ts';
import type { Patch } from '../../values/patch.ts';
import { dataOf } from '../data/data-target.ts';
import { withInferred } from '../data/inferred.ts';
import { ElementTarget } from '../elements/element-target.ts';
import { elementsOf } from '../session/elements.ts';
import { Session } from '../session/session.ts';
import { canvasCopier } from '../storybook/canvas-copier.ts';
import type { Copier } from '../storybook/copier.ts';
import { followsStore } from '../storybook/internals.ts';
import { authoredReference } from '../targets/arg-rows.ts';
import { storeOf } from './store.ts';

/** The args, the data or an element, as the grid and the search change it. */
export interface CopyTarget {
  /** What its paths begin with. Empty for the args and the data. */
  name: string;
  base: Base;
  reference: ReferenceLike;
  values: Fields;
  element?: ElementTarget;
}

/** What a story's copies begin with. */
export function stateOf(session: Session): [EditState, args: Base] {
  const { context } = session.story;
  const store = followsStore(context) ? storeOf(session) : undefined;
  const base = store?.base ?? { target: ARGS, values: asData(context.initialArgs) };
  return [{ timeline: startingAt(store?.edits ?? NO_EDITS), screen: store?.screen ?? base.values }, base];
}

export async function argsTarget(session: Session): Promise<CopyTarget> {
  const [{ screen }, base] = stateOf(session);
  return { name: '', base, reference: await authoredReference(session.story.context), values: screen };
}

/** Nothing for a story without data. */
export async function dataTargets(session: Session): Promise<CopyTarget[]> {
  const data = dataOf(session);
  const { timeline } = stateOf(session)[0];
  if (data.isEmpty) return [];
  await data.whenTyped();
  const { base, reference = NO_REFERENCE } = data;
  return [
    {
      name: '',
      base,
      reference: withInferred(reference, base.values),
      values: apply(base, timeline.present),
    },
  ];
}

/** Those of the story's elements that are wanted and have types. */
export async function elementTargets(
  session: Session,
  isWanted: (element: ElementTarget) => boolean,
): Promise<CopyTarget[]> {
  const { timeline } = stateOf(session)[0];
  const elements = elementsOf(session);
  const wanted = [...new Set(elements?.outline.flatMap(({ id }) => elements.target(id) ?? []))].filter(
    isWanted,
  );
  await Promise.all(wanted.map((element) => element.whenTyped()));
  return wanted.flatMap((element) => {
    const { entry, base, reference } = element;
    return reference
      ? { name: entry.name, base, reference, values: apply(base, timeline.present), element }
      : [];
  });
}

/** A state with some patches for each of some targets. */
export const withPatches = (state: EditState, args: Base, changes: [CopyTarget, Patch[]][]): EditState =>
  changes.reduce((now, [{ base }, patches]) => reduce(now, { type: 'patch', base, patches }, args), state);

export const copierOf = async ({ framework }: Session): Promise<Copier> =>
  (await framework.copier?.()) ?? canvasCopier();
