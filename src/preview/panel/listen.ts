import '../picker/window-blur.ts';
import { registry } from '../../registry/index.ts';
import { onDemand } from '../../values/on-demand.ts';
import { encode } from '../../values/wire.ts';
import { logElementCalls } from '../session/lazy-elements.ts';
import type { Session } from '../session/session.ts';
import { onArgsUpdated, onPanelMessage, sendToPanel } from '../storybook/channel.ts';
import { isPortable } from '../storybook/context.ts';
import type { Connection } from './connection.ts';

/** A story that the panel can reach. */
interface Reachable {
  session: Session;
  connection?: Connection;
}

const loadConnection = onDemand(() => import('./connection.ts'));

const byStory = new Map<string, Reachable>();
let latest: Session | undefined;

/** Tells the panel that a story is on screen. */
export function connectPanel(session: Session): void {
  const { id, viewMode } = session.story.context;
  if (viewMode !== 'story' || isPortable(session.story.context) || session === latest) return;
  if (byStory.size === 0) listen();
  if (byStory.get(id)?.session !== session) {
    byStory.set(id, { session });
    logElementCalls(session);
  }
  latest = session;
  queueMicrotask(() => sendToPanel({ storyId: id, body: encode({ type: 'ready' }) }));
}

function listen(): void {
  onPanelMessage((envelope) =>
    withConnection(envelope.storyId, (connection) => connection.receive(envelope)),
  );
  // A story that has thrown is not rendered again, yet its args can change.
  onArgsUpdated((storyId) => byStory.get(storyId)?.session.follow());
  registry().listeners.add(() => latest?.followReference());
}

/** A story that no panel watches, as in a test, never loads its connection. */
function withConnection(storyId: string, run: (connection: Connection) => void): void {
  const story = byStory.get(storyId);
  if (!story) return;
  if (story.connection) return run(story.connection);
  void loadConnection().then(({ Connection }) => run((story.connection ??= new Connection(story.session))));
}
