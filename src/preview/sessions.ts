import { registry } from '../reference/registry.ts';
import { originalOf } from './calls/observed.ts';
import { Connection } from './panel/connection.ts';
import { Session, type Mounting } from './session.ts';
import { onArgsUpdated, onPanelMessage } from './storybook/channel.ts';
import { keepStoreClean, type Context } from './storybook/internals.ts';

/** By canvas, because a docs page can show one story twice. */
const byCanvas = new WeakMap<object, Map<string, Session>>();
const connections = new Map<string, Connection>();
let latest: Session | undefined;
let isStoreKept = false;

/** The session of the story that is being rendered, caught up with this render. */
export function sessionFor(context: Context, framework: Mounting): Session {
  const canvas = context.canvasElement ?? context.hooks;
  const sessions = byCanvas.get(canvas) ?? new Map<string, Session>();
  const known = sessions.get(context.id);
  const session = known ?? new Session(context, framework);
  byCanvas.set(canvas, sessions.set(context.id, session));
  known?.follow(context);
  if (!known && session.story.isReading) void session.story.whenTyped().then(() => session.followReference());
  if (!isStoreKept && !context.parameters.__isPortableStory) {
    keepStoreClean(originalOf);
    isStoreKept = true;
  }
  return session;
}

export function connectPanel(session: Session): void {
  const { id, viewMode, parameters } = session.story.context;
  if (viewMode !== 'story' || parameters.__isPortableStory || session === latest) return;
  if (connections.size === 0) listen();
  if (connections.get(id)?.session !== session) connections.set(id, new Connection(session));
  latest = session;
  queueMicrotask(() => connections.get(id)?.announce());
}

function listen(): void {
  onPanelMessage((envelope) => connections.get(envelope.storyId)?.receive(envelope));
  // A story that has thrown is not rendered again, yet its args can change.
  onArgsUpdated((storyId) => connections.get(storyId)?.session.follow());
  registry().listeners.add(() => latest?.followReference());
}
