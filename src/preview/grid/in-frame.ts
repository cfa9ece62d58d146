import type { Fields } from '../../values/data.ts';
import { messageOf } from '../../values/errors.ts';
import { editsOfHost } from '../editing/address.ts';
import { storeOf } from '../editing/store.ts';
import type { CellHost, FrameHost } from '../frames/host.ts';
import { Session } from '../session/session.ts';
import { onAction, onStoryError } from '../storybook/channel.ts';
import type { Context } from '../storybook/context.ts';
import { setGlobals, updateArgs } from '../storybook/internals.ts';
import { followPlays, plays } from '../storybook/play.ts';
import { replaceDrawing } from '../storybook/rendering.ts';
import { onUncaught } from '../storybook/uncaught.ts';
import { extentOfPage, onExtentChange } from './extent.ts';
import { element } from './layout.ts';

const STYLES = `
html body.sb-show-main.sb-show-main { display: flex; flex-direction: column; align-items: center; justify-content: center; min-height: 100vh; margin: 0; padding: 0; }
html body.sb-show-main #storybook-root#storybook-root { flex: none; box-sizing: content-box; width: fit-content; min-width: 96px; max-width: min(100%, 720px); height: auto; max-height: none; margin: 0; padding: 0; }
.sb-wrapper, .sb-preparing-story { display: none !important; }`;

let isSetUp = false;

/** From the loader of a story in a cell's frame. */
export function prepareCell(session: Session, context: Context, host: FrameHost, cell: CellHost): void {
  if (!isSetUp) setUp(session, host, cell);
  isSetUp = true;
  cell.onError();
  replaceDrawing(context, async ({ isRemount, plainly, skipPlay }) => {
    const teardown = await plainly(isRemount);
    if (!cell.turn) {
      skipPlay();
      ready(cell);
    } else if (isRemount) endTurn = await cell.turn();
    return teardown;
  });
}

let endTurn: (() => void) | undefined;

function ready(cell: CellHost): void {
  endTurn?.();
  endTurn = undefined;
  cell.onExtent(extentOfPage());
  cell.onReady();
}

function setUp(session: Session, host: FrameHost, cell: CellHost): void {
  document.head.append(element('style', '', STYLES));
  stayOpen();
  onStoryError((message) => (cell.onError(message), ready(cell)));
  onUncaught((error) => cell.onError(messageOf(error)));
  followPlays(() => plays.isUnderWay || ready(cell));
  onAction(cell.onAction);
  onExtentChange(() => cell.onExtent(extentOfPage()));
  const { log } = session.calls;
  log.burstEnded.on(() => {
    for (const call of log.events()) cell.onCall(JSON.stringify(call));
    log.clear();
  });
  let { globals } = host;
  cell.refresh = () => {
    storeOf(session).dispatch({ type: 'load', edits: editsOfHost(session, host) });
    if (globals === host.globals) return;
    setGlobals(JSON.parse((globals = host.globals)) as Fields);
    updateArgs(session.story.context, {});
  };
}

/** A menu closes when its page loses the focus or changes its size. Neither is the person's doing here. */
function stayOpen(): void {
  for (const type of ['blur', 'focusout', 'resize'])
    window.addEventListener(
      type,
      (event) => (type === 'resize' || !document.hasFocus()) && event.stopImmediatePropagation(),
      true,
    );
  // These would scroll the grid around the frame.
  const { focus } = HTMLElement.prototype;
  HTMLElement.prototype.focus = function focusInPlace(options) {
    focus.call(this, { ...options, preventScroll: true });
  };
  const { scrollIntoView } = Element.prototype;
  Element.prototype.scrollIntoView = function scrollInPlace(options) {
    scrollIntoView.call(this, {
      ...(typeof options === 'object' && options),
      container: 'nearest',
    } as ScrollIntoViewOptions);
  };
}
