import type { Renderer } from '../decorator/annotations.ts';
import { aside, type Session } from '../session/session.ts';
import { renderAgain } from '../storybook/internals.ts';
import { setRendering } from '../writes/author.ts';
import { hearElementEvents } from './element-events.ts';

const joined = new WeakSet<Session>();

/** Any renderer, by Storybook's args alone. A story's own write is rendered when Storybook has it. */
export const NEUTRAL: Renderer = {
  render(session, story, context) {
    const { renders } = session;
    if (!joined.has(session))
      renders.requested.on(() =>
        queueMicrotask(() => renderAgain(session.story.context, session.calls.hasOtherBindings)),
      );
    joined.add(session);
    renders.isMounted = true;
    hearElementEvents(session, context.canvasElement as Element | undefined);
    const { args } = aside(session.framework, () => session.beginRender());
    setRendering(true);
    queueMicrotask(() => (setRendering(false), session.endRender()));
    return renders.during(() => story({ args }));
  },
  isRendering: () => false,
};
