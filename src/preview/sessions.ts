import { registry, whenLoaded } from '../reference/registry.ts';
import { originalOf } from './calls/observed.ts';
import { PanelLink } from './panel/link.ts';
import { Session } from './session.ts';
import { onArgsUpdated, onPanelMessage } from './storybook/channel.ts';
import { keepStoreClean, type Context } from './storybook/internals.ts';

/** By canvas, because a docs page can show one story twice. */
const byCanvas = new WeakMap<object, Map<string, Session>>();
const links = new Map<string, PanelLink>();
let latest: Session | undefined;
let isStoreKept = false;

/** The session of the story that is being rendered, caught up with this render. */
export function sessionFor(context: Context): Session {
  const canvas = context.canvasElement ?? context.hooks;
  const sessions = byCanvas.get(canvas) ?? new Map<string, Session>();
  byCanvas.set(canvas, sessions);
  const known = sessions.get(context.id);
  const session = known ?? new Session(context);
  sessions.set(context.id, session);
  known?.follow(context);
  if (!known && session.slot?.load) void whenLoaded(context.component).then(() => session.followReference());

  if (!isStoreKept && !context.parameters.__isPortableStory) {
    keepStoreClean(originalOf);
    isStoreKept = true;
  }
  if (context.viewMode === 'story' && !context.parameters.__isPortableStory && session !== latest) {
    if (links.size === 0) listen();
    const link = links.get(context.id)?.session === session ? links.get(context.id) : new PanelLink(session);
    if (link) links.set(context.id, link);
    latest = session;
    queueMicrotask(() => link?.announce());
  }
  return session;
}

function listen(): void {
  onPanelMessage(({ storyId, body }) => links.get(storyId)?.receive(body));
  // A story that has thrown is not rendered again, yet its args can change.
  onArgsUpdated((storyId) => links.get(storyId)?.session.follow());
  registry().listeners.add(() => latest?.followReference());
}
