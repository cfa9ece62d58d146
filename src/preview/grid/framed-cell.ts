import type { Call } from '../../channel/messages.ts';
import { toLink } from '../../edits/link.ts';
import type { EditState } from '../../edits/reduce.ts';
import { createFrame } from '../frames/frame.ts';
import type { FrameHost } from '../frames/host.ts';
import { Session } from '../session/session.ts';
import { sendAction } from '../storybook/channel.ts';
import type { Context } from '../storybook/context.ts';
import type { GridCell } from './cell.ts';
import { element, errorOf } from './layout.ts';

/** A frame that has not rendered by then no longer keeps the others waiting. */
const PATIENCE_MS = 20_000;
const LONGEST_TURN_MS = 5000;
/** In pixels. A sheet that spans a cell's page is to fit in the canvas. */
const AROUND_CELL = 64;
const LEAST_WIDTH = 400;
const PAGE_HEIGHT = 600;

let turns: Promise<unknown> = Promise.resolve();

/** The element that has the focus, also if that is in the manager. */
function focused(): Element | null {
  const outer = window.frameElement?.ownerDocument.activeElement;
  return outer && outer !== window.frameElement ? outer : document.activeElement;
}

function nextTurn(): Promise<() => void> {
  return new Promise((begin) => {
    turns = turns.then(async () => {
      const former = focused() as HTMLElement | null;
      await new Promise<void>((end) => (begin(end), setTimeout(end, LONGEST_TURN_MS)));
      if (focused()?.matches('[data-variant] iframe')) former?.focus({ preventScroll: true });
    });
  });
}

/**
 * A cell with a page of its own. That is about as wide as the story's, so that menus and media queries
 * behave as they do there, and the cell shows the part of it that has something in it.
 */
export class FramedCell implements GridCell {
  readonly box: HTMLElement;
  readonly #session: Session;
  readonly #plays: boolean;
  readonly #window = element('div', 'up-window');
  #host?: FrameHost;
  #error?: HTMLElement;

  constructor(box: HTMLElement, session: Session, plays: boolean) {
    this.box = box;
    this.#session = session;
    this.#plays = plays;
    box.append(this.#window);
  }

  async render(context: Context, { timeline }: EditState): Promise<void> {
    const link = toLink(context.id, timeline.present) ?? '';
    if (!this.#host) return this.#load(context, link);
    const globals = JSON.stringify(context.globals ?? {});
    if (link === this.#host.link && globals === this.#host.globals) return;
    Object.assign(this.#host, { link, globals }).cell?.refresh?.();
  }

  async unmount(): Promise<void> {
    this.box.replaceChildren();
    this.#host?.guard.end();
  }

  #load(context: Context, link: string): Promise<void> {
    return new Promise((resolve) => {
      const [frame, host] = createFrame(context, {
        link,
        cell: {
          turn: this.#plays ? nextTurn : undefined,
          onReady: resolve,
          onExtent: ({ left, top, width, height, pageHeight }) => {
            Object.assign(this.#window.style, { width: `${width}px`, height: `${height}px` });
            Object.assign(frame.style, { left: `${-left}px`, top: `${-top}px`, height: `${pageHeight}px` });
          },
          onError: (message) => this.#showError(message),
          onCall: (json) => this.#session.calls.log.addDescribed(JSON.parse(json) as Call),
          onAction: sendAction,
        },
      });
      this.#host = host;
      host.guard.onLeave = () => this.#showError('It tries to leave the page.');
      host.guard.requests.onWait = (request) =>
        this.#showError(`It waits for ${request}, which a cell does not send.`);
      frame.title = this.box.previousElementSibling?.textContent ?? '';
      Object.assign(frame.style, {
        position: 'absolute',
        width: `${Math.max(innerWidth - AROUND_CELL, LEAST_WIDTH)}px`,
        height: `${PAGE_HEIGHT}px`,
      });
      this.#window.append(frame);
      setTimeout(resolve, PATIENCE_MS);
    });
  }

  #showError(message?: string): void {
    this.#error?.remove();
    this.#error = message === undefined ? undefined : this.box.appendChild(errorOf(message));
  }
}
