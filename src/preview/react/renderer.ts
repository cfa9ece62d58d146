import * as React from 'react';
import { intercepted } from '../../values/calls.ts';
import type { Fields } from '../../values/data.ts';
import { ARGS_HOOK, type ArgsHook } from '../args-hook.ts';
import type { Renderer } from '../decorator/annotations.ts';
import type { Session } from '../session/session.ts';
import { INSIDE, type Context } from '../storybook/context.ts';
import { runStory, type StoryFunction } from '../storybook/hooks.ts';
import { setRendering } from '../writes/author.ts';
import { forgetMemoised, mountedUnder } from './fibers.ts';
import { suppliedProps } from './supplied.ts';

type Dispatcher = { useState: unknown; useEffect: unknown } | null | undefined;

/** React 19's and 18's. Read by a computed name, because a bundler would refuse the one that is missing. */
const internals = Object.entries(React).find(([name]) => /^__(?:CLIENT|SECRET)_INTERNALS/.test(name))?.[1] as
  { H?: Dispatcher; ReactCurrentDispatcher?: { current: Dispatcher } } | undefined;

const KEY = Symbol.for('storybook-addon-uniform-props.args');
type Shared = { [KEY]?: React.Context<ReturnType<ArgsHook>>; [ARGS_HOOK]?: ArgsHook };

/** On a global, since a page can hold two copies of this module. */
const ArgsContext = ((globalThis as Shared)[KEY] ??= React.createContext<ReturnType<ArgsHook>>(undefined));
(globalThis as Shared)[ARGS_HOOK] = function useArgsContext() {
  return React.useContext(ArgsContext);
};

export const REACT: Renderer = {
  name: 'react',
  copier: async () => (await import('./copier.ts')).copier,
  render: (session, story, context) => React.createElement(LiveStory, { session, story, context }),
  mountedIn: mountedUnder,
  forgetMemoised,
  /** Outside a render, all hooks are one function that throws. */
  isRendering() {
    const dispatcher = internals?.H ?? internals?.ReactCurrentDispatcher?.current;
    return Boolean(dispatcher) && dispatcher?.useState !== dispatcher?.useEffect;
  },
};

interface LiveStoryProps {
  session: Session;
  story: StoryFunction<unknown>;
  context: Context;
}

/** Renders the rest of the story with the session's args, and again as soon as it writes to them. */
function LiveStory({ session, story, context }: LiveStoryProps): React.ReactNode {
  const { renders } = session;
  const readVersion = (): number => renders.version;
  React.useSyncExternalStore(renders.requested.on, readVersion, readVersion);
  React.useInsertionEffect(() => {
    renders.isUnderWay = false;
  });
  React.useInsertionEffect(() => session.mount(), [session]);
  React.useLayoutEffect(() => session.endRender());
  // The effects of all that it holds have run by then.
  React.useEffect(() => setRendering(false));

  const { args, newer } = session.beginRender();
  renders.isUnderWay = true;
  setRendering(true);
  // A render that throws or suspends runs no effect.
  queueMicrotask(() => (renders.isUnderWay = false));

  const originalStoryFn = guarded(context, session, { ...(newer ?? context.args) });
  const element = runStory(story, context, { ...context, [INSIDE]: true, args, originalStoryFn }, newer);
  return React.createElement(
    ArgsContext.Provider,
    {
      value: {
        get proxy() {
          session.hasLentArgs = true;
          return session.values.proxy;
        },
      },
    },
    element as React.ReactNode,
  );
}

/** `render` also runs when the story's own state changes, with no render of ours around it. */
function guarded(
  { originalStoryFn: render, component }: Context,
  { renders }: Session,
  args: Fields,
): Context['originalStoryFn'] {
  if (typeof render !== 'function') return render;
  return intercepted(render, (_, invoke) => {
    renders.output = renders.during(invoke);
    renders.supplied = suppliedProps(renders.output, component, args);
    return renders.output;
  });
}
