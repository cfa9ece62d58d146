import {
  createElement,
  useInsertionEffect,
  useLayoutEffect,
  useSyncExternalStore,
  type ReactNode,
} from 'react';
import type { Fields } from '../../reference/values.ts';
import { originalOf } from '../calls/observed.ts';
import type { Session } from '../session.ts';
import { runStory, type StoryFunction } from '../storybook/hooks.ts';
import type { Context } from '../storybook/internals.ts';
import { ArgsContext } from './args-context.ts';
import { isReactRendering, suppliedProps } from './rendering.ts';

/** Marks the context inside the decorator, so that a second copy of it does nothing. */
export const INSIDE = '__uniformProps';

export interface LiveStoryProps {
  session: Session;
  story: StoryFunction<unknown>;
  context: Context;
}

export const renderLive = (props: LiveStoryProps): ReactNode => createElement(LiveStory, props);

/** Renders the rest of the story with the session's args, and again as soon as it writes to them. */
function LiveStory({ session, story, context }: LiveStoryProps): ReactNode {
  const { renders } = session;
  const readVersion = (): number => renders.version;
  useSyncExternalStore(renders.subscribe, readVersion, readVersion);
  useInsertionEffect(() => {
    renders.isUnderWay = false;
  });
  useInsertionEffect(() => {
    renders.isMounted = true;
    return () => {
      renders.isMounted = false;
      // A new mount may follow in the same commit.
      queueMicrotask(() => renders.isMounted || session.leave());
    };
  }, [session, renders]);
  useLayoutEffect(() => session.endRender());

  renders.isFrameworkRendering = isReactRendering;
  const { args, newer } = session.beginRender();
  renders.isUnderWay = true;
  // A render that throws or suspends runs no effect.
  queueMicrotask(() => (renders.isUnderWay = false));

  const update = {
    ...context,
    [INSIDE]: true,
    args,
    originalStoryFn: guarded(context, session, { ...(newer ?? context.args) }),
  };
  const element = runStory(story, context, update, newer) as ReactNode;
  return createElement(ArgsContext.Provider, { value: { proxy: session.mirror.proxy } }, element);
}

/** `render` also runs when the story's own state changes, with no render of ours around it. */
function guarded(
  { originalStoryFn: render, component }: Context,
  { renders }: Session,
  args: Fields,
): Context['originalStoryFn'] {
  if (typeof render !== 'function') return render;
  return new Proxy(render, {
    apply(target, self, given) {
      const rendered: unknown = renders.during(() => Reflect.apply(target, self, given));
      renders.supplied = suppliedProps(rendered, component, args, (left, right) =>
        Object.is(originalOf(left), originalOf(right)),
      );
      return rendered;
    },
  });
}
