import { apply } from '../../edits/apply.ts';
import { startingAt } from '../../edits/timeline.ts';
import type { Fields } from '../../values/data.ts';
import { editsOfHost } from '../editing/address.ts';
import { storeOf } from '../editing/store.ts';
import type { FrameHost } from '../frames/host.ts';
import { prepareCell } from '../grid/in-frame.ts';
import { Session } from '../session/session.ts';
import { cutChannel } from '../storybook/channel.ts';
import type { Context } from '../storybook/context.ts';
import { withoutSnippet } from '../storybook/copy-context.ts';
import { restartRender, setGlobals } from '../storybook/internals.ts';

let entering: Promise<void> | undefined;

/** From the loader of a story in a frame: makes it the copy that its host wants. */
export async function prepareCopy(session: Session, context: Context, host: FrameHost): Promise<void> {
  const isFirst = !entering;
  await (entering ??= enter(session, host));
  // A `play` is written for one variant, and may not hold for this one.
  Object.assign(context.parameters, withoutSnippet(context.parameters), {
    throwPlayFunctionExceptions: false,
  });
  host.guard.requests.context = context;
  // The search renders the story by itself, and this render never goes on.
  if (host.search)
    await new Promise(
      () => void import('../search/run.ts').then(({ searchInFrame }) => searchInFrame(session, host)),
    );
  if (isFirst) await restartRender(context);
  if (host.cell) prepareCell(session, context, host, host.cell);
}

async function enter(session: Session, host: FrameHost): Promise<void> {
  cutChannel();
  setGlobals(JSON.parse(host.globals) as Fields);
  const store = storeOf(session);
  const edits = editsOfHost(session, host);
  store.prepare(startingAt(edits), apply(store.base, edits));
  session.elements?.follow();
}
