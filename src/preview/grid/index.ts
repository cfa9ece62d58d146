import { LINK_PARAMETER } from '../../channel/events.ts';
import { pathsToVary, variantsOf, type Variant } from '../../generate/variants.ts';
import { withVariant } from '../../generate/with-variant.ts';
import { applyPatches, type Patch } from '../../reference/patch.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { topLevelChanges } from '../../search/changes.ts';
import { asData } from '../../values/editable-data.ts';
import { messageOf } from '../../values/summary.ts';
import { authoredReference } from '../copies/context.ts';
import { linkWith } from '../edits/address.ts';
import { Session, type Mounting } from '../session.ts';
import type { Context } from '../storybook/internals.ts';
import { replaceDrawing } from '../storybook/rendering.ts';
import { Grid } from './grid.ts';
import { element, labelOf } from './layout.ts';
import { grids, wantedVariants } from './wanted.ts';

/** From a loader: has the render that is being prepared drawn as a grid if one is wanted, else plainly again. */
export async function prepareGrid(
  prepared: Context,
  framework: Mounting,
  begin: (context: Context) => Session,
): Promise<void> {
  const [wanted, canvas] = [wantedVariants(prepared), prepared.canvasElement as Element];
  // A `play` is written for one story, unless that story is a grid by itself.
  const plays = !wanted || Boolean(prepared.parameters.uniformProps?.variants);
  replaceDrawing(prepared, plays, async ({ context, isRemount, plainly, clear }) => {
    const reference = wanted && (await authoredReference(context));
    const { paths = [], variants = [], fault } = wanted && reference ? variantsFor(reference, wanted) : {};
    const former = grids.get(canvas) as Grid | undefined;
    if (isRemount || variants.length === 0) await remove(canvas);
    const session = begin(context);
    session.gridNote = fault;
    if (!reference || !framework.copier || variants.length === 0) {
      if (fault && !context.parameters.__isPortableStory) console.warn(`uniform-props: ${fault}`);
      else if (fault) throw new Error(`uniform-props: ${fault}`);
      return plainly(isRemount || former !== undefined);
    }
    if (!grids.has(canvas)) {
      await clear();
      grids.set(
        canvas,
        new Grid(canvas, await framework.copier(), (variant, types) => labelFor(session, variant, types)),
      );
    }
    session.calls.watch(context.args);
    await (grids.get(canvas) as Grid).show({ context, reference, paths, variants });
    session.endRender();
    return () => remove(canvas);
  });
}

async function remove(canvas: object): Promise<void> {
  const grid = grids.get(canvas);
  grids.delete(canvas);
  await grid?.remove();
}

function variantsFor(
  reference: ReferenceLike,
  wanted: string[] | 'auto',
): { paths?: string[]; variants?: Variant[]; fault?: string } {
  if (wanted !== 'auto' && !Array.isArray(wanted))
    return { fault: "variants takes a list of dotted paths, or 'auto'." };
  try {
    const paths = pathsToVary(reference, wanted === 'auto' ? undefined : wanted);
    return paths.length > 0
      ? { paths, variants: variantsOf(reference, paths) }
      : { fault: 'This story has no prop that can vary.' };
  } catch (error) {
    return { fault: messageOf(error) };
  }
}

/** It opens its variant alone: by an edit where there is a panel, else by a link to the story. */
function labelFor(session: Session, variant: Variant, reference: ReferenceLike): HTMLElement {
  const { id, viewMode } = session.story.context;
  const patches = (): Patch[] => {
    const args = asData(session.values.raw);
    return topLevelChanges(args, withVariant(reference, args, variant));
  };
  const label = element(viewMode === 'story' ? 'button' : 'a', 'up-chip up-label', labelOf(variant));
  label.title = 'Open this variant alone';
  if (label instanceof HTMLButtonElement)
    return Object.assign(label, { type: 'button', onclick: () => session.onOpenVariant?.(patches()) });
  const link = linkWith(session.story.context, applyPatches(asData(session.values.raw), patches()), []);
  return Object.assign(label, { href: `./?path=/story/${id}&${LINK_PARAMETER}=${link}`, target: '_top' });
}
