import { messageOf } from '../../values/errors.ts';
import { copierOf } from '../editing/copy-targets.ts';
import { Session } from '../session/session.ts';
import { isPortable, type Context } from '../storybook/context.ts';
import { replaceDrawing } from '../storybook/rendering.ts';
import { editsOf } from '../writes/story-edits.ts';
import { Grid } from './grid.ts';
import { planOf, type Plan } from './plan.ts';
import { grids, wantedVariants } from './wanted.ts';

/** From a loader: has the render that is being prepared drawn as a grid if one is wanted, else plainly again. */
export async function prepareGrid(prepared: Context, begin: (context: Context) => Session): Promise<void> {
  const wanted = wantedVariants(prepared);
  const canvas = prepared.canvasElement as HTMLElement;
  replaceDrawing(prepared, async ({ context, isRemount, plainly, clear, skipPlay }) => {
    const session = begin(context);
    const { viewMode, playFunction } = context;
    const plan = await planFor(session, wanted);
    session.varied = plan?.paths ?? [];
    const wasGrid = grids.has(canvas);
    if (isRemount || !plan) await remove(canvas);
    if (!plan) return plainly(isRemount || wasGrid);
    // A story that is a grid of its args has a `play` for all its cells. Any other's is written for one.
    const { variants: own } = session.story.parameters;
    const playsAll = own !== undefined && !(await planFor(session, own, true))?.needsFrames;
    const isLasting = viewMode !== 'story' || editsOf(context.id).vary === undefined;
    const setting = {
      isFramed: !isLasting || plan.needsFrames || Boolean(session.framework.isSingle),
      mayBeFramed: !isPortable(context) && !(playsAll && playFunction),
      playsEach: Boolean(playFunction) && !playsAll,
      isLasting,
    };
    if (!playsAll || setting.isFramed) skipPlay();
    // Another render may begin before this one has its grid.
    const grid = (grids.get(canvas) ??
      Promise.all([copierOf(session), clear()]).then(async ([copier]) => {
        if (canvas.hasChildNodes()) await copier.vacate?.(canvas, context);
        return new Grid(canvas, session, copier);
      })) as Promise<Grid>;
    grids.set(canvas, grid);
    session.calls.watch(context.args);
    await (await grid).show({ context, plan, ...setting });
    session.endRender();
    return () => remove(canvas);
  });
}

async function remove(canvas: object): Promise<void> {
  const grid = grids.get(canvas);
  grids.delete(canvas);
  await (await grid)?.remove();
}

/** Nothing where the story is to be shown alone. Unless `isQuiet`, the reason is told. */
async function planFor(
  session: Session,
  wanted: string[] | 'auto' | undefined,
  isQuiet = false,
): Promise<Plan | undefined> {
  const isInTest = isPortable(session.story.context);
  if (!isQuiet) session.gridNote = undefined;
  try {
    const plan = wanted && (await planOf(session, wanted));
    // A portable story has no Storybook around it that a frame could load.
    return isInTest && (plan?.needsFrames || session.framework.isSingle) ? undefined : plan;
  } catch (error) {
    if (isQuiet) return undefined;
    const fault = `uniform-props: ${(session.gridNote = messageOf(error))}`;
    if (isInTest) throw new Error(fault, { cause: error });
    console.warn(fault);
    return undefined;
  }
}
