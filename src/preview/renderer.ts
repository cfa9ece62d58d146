import { LINK_PARAMETER } from '../channel/events.ts';
import { whenLoaded } from '../reference/registry.ts';
import { kept } from './edits/kept.ts';
import { handElementsTo } from './elements/file.ts';
import { offerRecord } from './record.ts';
import type { Session } from './session.ts';
import { connectPanel, sessionFor } from './sessions.ts';
import type { StoryFunction } from './storybook/hooks.ts';
import { followsStore, INSIDE, type Context } from './storybook/internals.ts';
import { watchPreparation } from './storybook/preparation.ts';

/** All that a framework has to supply. */
export interface Renderer {
  /** As `parameters.renderer` has it, where the stories of other renderers can come by. */
  name?: string;
  /** The context as the session may keep it. */
  unwrap?(context: Context): Context;
  /** Runs the rest of a story between the session's `beginRender` and `endRender`, and again when `renders` asks. */
  render(session: Session, story: StoryFunction<unknown>, context: Context): unknown;
  /** Whether any component is rendering, also by its own state. */
  isRendering(): boolean;
}

/** Taken at the start, because a story's router may change the page's address. */
let pendingLink = new URLSearchParams(globalThis.location?.search).get(LINK_PARAMETER);

/** A story renders without its types, unless a test of it would then end otherwise. */
async function typesForTests({ parameters, component, playFunction }: Context): Promise<void> {
  const { disable, bind, plugins, reference } = parameters.uniformProps ?? {};
  if (disable || reference) return;
  const playsByTypes = playFunction && (bind === 'auto' || plugins);
  if (playsByTypes || globalThis.navigator?.userAgent.includes('StorybookTestRunner'))
    await whenLoaded(component);
}

/** A renderer's preview annotations. They are typed loosely, so that they fit the types of every Storybook major. */
export function annotationsFor(renderer: Renderer): { decorators: never[]; loaders: never[] } {
  const { name, unwrap = (context) => context, isRendering } = renderer;
  const isOurs = (context: Context): boolean =>
    !(INSIDE in context) && (name ?? context.parameters.renderer) === context.parameters.renderer;
  const isOn = (context: Context): boolean => isOurs(context) && !context.parameters.uniformProps?.disable;

  function withUniformProps(story: StoryFunction<unknown>, context: Context): unknown {
    const session = isOn(context) ? sessionFor(unwrap(context), isRendering) : undefined;
    if (isOurs(context)) offerRecord(context, session);
    if (session && context.viewMode === 'story') session.takeElements();
    else if (isOurs(context)) handElementsTo(context);
    if (!session) return story();
    connectPanel(session);
    return renderer.render(session, story, context);
  }

  /** Before a story renders, it gets the edits in the page's address, or those that were made before its file changed. */
  async function restoreEdits(context: Context): Promise<void> {
    const { id, viewMode, initialArgs } = context;
    const link = viewMode === 'story' ? pendingLink : null;
    const hasChanged = (kept.get(id)?.initial ?? initialArgs) !== initialArgs;
    if (!(link || hasChanged) || !isOn(context) || !followsStore(context)) return;
    if (link) pendingLink = null;
    const session = sessionFor(unwrap({ ...context }), isRendering);
    await (await import('./edits/restore.ts')).restore(session, context, link);
  }

  // `restoreEdits` reads the args before their readers are watched.
  return {
    decorators: [withUniformProps] as never[],
    loaders: [typesForTests, restoreEdits, watchPreparation] as never[],
  };
}
