import { LINK_PARAMETER } from '../../channel/events.ts';
import { isSameArgs } from '../../values/args.ts';
import { onDemand } from '../../values/on-demand.ts';
import { handElementsTo } from '../elements/file.ts';
import { frameHost } from '../frames/host.ts';
import { grids, wantedVariants } from '../grid/wanted.ts';
import { connectPanel } from '../panel/listen.ts';
import { aside, type Adapter, type Session } from '../session/session.ts';
import { sessionFor } from '../session/sessions.ts';
import { COPY, INSIDE, type Context } from '../storybook/context.ts';
import type { StoryFunction } from '../storybook/hooks.ts';
import { followsStore, isDevelopment, restartRender, storedArgs } from '../storybook/internals.ts';
import { noteMappings } from '../storybook/nested-mappings.ts';
import { Story } from '../storybook/story.ts';
import { track, type Lens } from '../writes/story-edits.ts';
import { offerRecord } from './record.ts';

/** All that a framework has to supply. */
export interface Renderer extends Adapter {
  /** As `parameters.renderer` has it, where the stories of other renderers can come by. */
  name?: string;
  /** The context as the session may keep it. */
  unwrap?(context: Context): Context;
  /** For a framework whose stories change their args in place. */
  lens?: Lens;
  /** Runs the rest of a story between the session's `beginRender` and `endRender`, and again when `renders` asks. */
  render(session: Session, story: StoryFunction<unknown>, context: Context): unknown;
}

/** Taken at the start, because a story's router may change the page's address. */
let pendingLink = new URLSearchParams(globalThis.location?.search).get(LINK_PARAMETER);

const loadRestoring = onDemand(() => import('../editing/restore.ts'));

/** Reading types takes a dev server long, so there a story renders without them, unless a test of it would then end otherwise. */
async function awaitTypes(context: Context): Promise<void> {
  const { parameters, playFunction } = context;
  const { disable, bind, plugins, reference } = parameters.uniformProps ?? {};
  if (disable || reference) return;
  const playsByTypes = playFunction && (bind === 'auto' || plugins);
  const isTested = playsByTypes || globalThis.navigator?.userAgent.includes('StorybookTestRunner');
  const story = new Story(context);
  await (isTested || !isDevelopment() ? story.whenTyped() : story.loadJoin());
}

/** A renderer's preview annotations. They are typed loosely, so that they fit the types of every Storybook major. */
export function annotationsFor(
  renderer: Renderer,
): Record<'decorators' | 'loaders' | 'argsEnhancers', never[]> {
  const { name, unwrap = (context) => context } = renderer;
  const isOurs = (context: Context): boolean =>
    !(INSIDE in context) && (name ?? context.parameters.renderer) === context.parameters.renderer;
  const isOn = (context: Context): boolean => isOurs(context) && !context.parameters.uniformProps?.disable;

  /** Makes a story the one that the panel, the test runners and its file's elements go by. */
  function begin(context: Context): Session {
    const session = sessionFor(unwrap(context), renderer);
    if (COPY in context) return session;
    offerRecord(context, session);
    if (context.viewMode === 'story') session.takeElements();
    else handElementsTo(context);
    connectPanel(session);
    return session;
  }

  function withUniformProps(story: StoryFunction<unknown>, context: Context): unknown {
    if (isOn(context))
      return renderer.render(
        aside(renderer, () => begin(context)),
        story,
        context,
      );
    if (isOurs(context)) {
      offerRecord(context, undefined);
      handElementsTo(context);
    }
    return story();
  }

  async function prepare(context: Context): Promise<void> {
    if (COPY in context || !isOn(context)) return;
    const host = frameHost;
    if (host) {
      track(context, renderer.lens);
      const session = sessionFor(unwrap({ ...context }), renderer);
      return (await import('./frame-copy.ts')).prepareCopy(session, context, host);
    }
    const restoring = followsStore(context) && restoreEdits(context);
    if (restoring) await restoring;
    if (wantedVariants(context) || grids.has(context.canvasElement ?? context))
      await (await import('../grid/index.ts')).prepareGrid(context, begin);
  }

  /** Before a story is mounted, it gets the edits in the page's address, or those that it has had. */
  function restoreEdits(context: Context): Promise<void> | undefined {
    const { viewMode, initialArgs, abortSignal } = context;
    const story = track(context, renderer.lens);
    const link = viewMode === 'story' ? pendingLink : null;
    const isCurrent = story.initialArgs === initialArgs && (story.mount === abortSignal || !story.isTouched);
    story.mount = abortSignal;
    if (!link && isCurrent) return undefined;
    if (link) pendingLink = null;
    const session = sessionFor(unwrap({ ...context }), renderer);
    // Storybook reloads the page if a story is still loading when its file changes again.
    return loadRestoring().then(async ({ restore }) => {
      const isStale =
        (await restore(session, link ?? undefined)) ||
        !isSameArgs(context.unmappedArgs ?? context.args, storedArgs(context));
      if (isStale && !abortSignal?.aborted) await restartRender(context);
    });
  }

  return {
    decorators: [Object.assign(withUniformProps, { isUniformProps: true })] as never[],
    loaders: [awaitTypes, prepare] as never[],
    argsEnhancers: [noteMappings] as never[],
  };
}
