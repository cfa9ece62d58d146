import { canvasKeyOf, type Context } from '../storybook/context.ts';
import { Session, type Adapter } from './session.ts';

/** By canvas, because a docs page can show one story twice. */
const byCanvas = new WeakMap<object, Map<string, Session>>();

/** The session of the story that is being rendered, caught up with this render. */
export function sessionFor(context: Context, framework: Adapter): Session {
  const canvas = canvasKeyOf(context);
  const sessions = byCanvas.get(canvas) ?? new Map<string, Session>();
  const known = sessions.get(context.id);
  const session = known ?? new Session(context, framework);
  byCanvas.set(canvas, sessions.set(context.id, session));
  known?.follow(context);
  if (!known && session.story.isReading) void session.story.whenTyped().then(() => session.followReference());
  return session;
}
