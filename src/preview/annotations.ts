import { beginSession, LOADERS } from './decorator.ts';
import { INSIDE, renderLive } from './react/live-story.ts';
import type { StoryFunction } from './storybook/hooks.ts';
import type { Context } from './storybook/internals.ts';

function withUniformProps(story: StoryFunction<unknown>, context: Context): unknown {
  const session = context.parameters.renderer === 'react' && !(INSIDE in context) && beginSession(context);
  return session ? renderLive({ session, story, context }) : story();
}

// Typed loosely, so that they fit the types of every Storybook major.
export const decorators = [withUniformProps] as never[];
export const loaders = LOADERS as never[];
