import { whenLoaded } from '../reference/registry.ts';
import { restoreEdits } from './edits/restore.ts';
import { INSIDE, renderLive } from './react/live-story.ts';
import { offerRecord } from './record.ts';
import { sessionFor } from './sessions.ts';
import type { StoryFunction } from './storybook/hooks.ts';
import type { Context } from './storybook/internals.ts';
import { watchPreparation } from './storybook/preparation.ts';

function withUniformProps(story: StoryFunction<unknown>, context: Context): unknown {
  const { uniformProps, renderer } = context.parameters;
  if (renderer !== 'react' || INSIDE in context) return story();
  const session = uniformProps?.disable ? undefined : sessionFor(context);
  offerRecord(context, session);
  return session ? renderLive({ session, story, context }) : story();
}

/** A story renders without its types, unless a test of it would then end otherwise. */
async function typesForTests({ parameters, component, playFunction }: Context): Promise<void> {
  const { disable, bind, plugins, reference } = parameters.uniformProps ?? {};
  if (disable || reference) return;
  const playsByTypes = playFunction && (bind === 'auto' || plugins);
  if (playsByTypes || globalThis.navigator?.userAgent.includes('StorybookTestRunner'))
    await whenLoaded(component);
}

// Typed loosely, so that they fit the types of every Storybook major.
export const decorators = [withUniformProps] as never[];
export const loaders = [typesForTests, watchPreparation, restoreEdits] as never[];
