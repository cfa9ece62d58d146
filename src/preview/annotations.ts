import { createElement, type ReactNode } from 'react';
import { INSIDE, LiveStory, type StoryFunction } from './live-story.ts';
import { offerRecord } from './record.ts';
import { sessionFor } from './sessions.ts';
import type { Context } from './storybook.ts';

function withUniformProps(story: StoryFunction, context: Context): ReactNode {
  const { uniformProps, renderer } = context.parameters;
  if (renderer !== 'react' || INSIDE in context) return story();
  const session = uniformProps?.disable ? undefined : sessionFor(context);
  offerRecord(context, session);
  return session ? createElement(LiveStory, { session, story, context }) : story();
}

// Typed loosely, so that it fits the `Decorator` of every Storybook major.
export const decorators = [withUniformProps] as never[];
