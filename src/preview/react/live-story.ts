import { createElement, useInsertionEffect, useSyncExternalStore, type ReactNode } from 'react';
import { ArgsContext } from './args-context.ts';
import { createRenderArgs } from '../values/render-args.ts';
import type { Session } from '../session.ts';
import type { Context } from '../storybook/internals.ts';

export type StoryFunction = (update?: object) => ReactNode;

/** Marks the context inside the decorator, so that a second copy of it does nothing. */
export const INSIDE = '__uniformProps';

/** Storybook's own bound on hooks that set state while rendering. */
const MOST_PASSES = 25;

interface Props {
  session: Session;
  story: StoryFunction;
  context: Context;
}

/** Renders the rest of the story with the session's args, and again as soon as they change. */
export function LiveStory({ session, story, context }: Props): ReactNode {
  const readVersion = (): number => session.version;
  useSyncExternalStore(session.subscribe, readVersion, readVersion);
  useInsertionEffect(() => {
    session.isRendering = false;
  });
  useInsertionEffect(() => {
    session.isMounted = true;
    return () => void (session.isMounted = false);
  }, [session]);

  session.absorbWrites();
  session.isRendering = true;
  // A render that throws or suspends runs no effect.
  queueMicrotask(() => (session.isRendering = false));

  // Storybook's hooks need a context, and it drops theirs after each of its own renders.
  const { hooks } = context;
  const current = hooks.currentContext as Context | null;
  if (!current || session.version > 0)
    hooks.currentContext = { ...(current ?? context), args: { ...session.values } };

  const update = {
    ...context,
    [INSIDE]: true,
    args: createRenderArgs(session),
    originalStoryFn: guarded(context.originalStoryFn, session),
  };
  let element: ReactNode;
  let passes = 0;
  do {
    hooks.hasUpdates = false;
    element = story(update);
  } while (hooks.hasUpdates && (passes += 1) < MOST_PASSES);
  return createElement(ArgsContext.Provider, { value: { proxy: session.proxy } }, element);
}

/** `render` also runs when the story's own state changes, with no render of ours around it. */
function guarded(render: Context['originalStoryFn'], session: Session): Context['originalStoryFn'] {
  if (typeof render !== 'function') return render;
  return new Proxy(render, {
    apply(target, self, args) {
      const was = session.isRendering;
      session.isRendering = true;
      try {
        return Reflect.apply(target, self, args);
      } finally {
        session.isRendering = was;
      }
    },
  });
}
