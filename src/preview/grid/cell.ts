import type { State } from '../../edits/reduce.ts';
import { changedArgs } from '../../values/args.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import { messageOf } from '../../values/summary.ts';
import { copyContext, newHooks, prepare } from '../copies/context.ts';
import type { Copier, Copy } from '../copies/copier.ts';
import type { Context } from '../storybook/internals.ts';
import { element, errorOf } from './layout.ts';

/** One variant of a story, with its own state. */
export interface Cell {
  readonly box: HTMLElement;
  /** A later call keeps its state. */
  render(context: Context, state: State): Promise<void>;
  unmount(): Promise<void>;
}

/** A cell in the story's own page, where a `play` and a snapshot can see it. */
export class PageCell implements Cell {
  readonly box: HTMLElement;
  readonly #copier: Copier;
  #mounted?: { copy: Copy; own: Parameters<typeof copyContext>[2]; end: AbortController };
  #cleanups: (() => Promise<void>)[] = [];
  #hasFailed = false;

  constructor(box: HTMLElement, copier: Copier) {
    this.box = box;
    this.#copier = copier;
  }

  async render(context: Context, { screen }: State): Promise<void> {
    if (this.#hasFailed) await this.unmount();
    const { copy, own } = (this.#mounted ??= this.#mount(context));
    const changes = fromData(changedArgs(asData(context.unmappedArgs ?? context.args), screen));
    const cell = copyContext(context, changes, own, () => void copy.render(cell));
    try {
      // The cells share their mocks.
      this.#cleanups.push(await prepare(cell, true));
      await copy.render(cell);
      // Storybook runs the effects of its own hooks when a story has rendered.
      own.hooks.renderListener(context.id);
    } catch (error) {
      this.#fail(error);
    }
  }

  async unmount(): Promise<void> {
    const { copy, own, end } = this.#mounted ?? {};
    this.#mounted = undefined;
    end?.abort();
    own?.hooks.clean();
    await copy?.unmount();
    for (const cleanup of this.#cleanups.splice(0).toReversed()) await cleanup();
    this.#hasFailed = false;
    this.box.replaceChildren();
  }

  #mount(context: Context): { copy: Copy; own: Parameters<typeof copyContext>[2]; end: AbortController } {
    const [canvasElement, end] = [element('div', ''), new AbortController()];
    this.box.append(canvasElement);
    return {
      copy: this.#copier.create(canvasElement, this.#fail),
      end,
      own: { canvasElement, hooks: newHooks(context), abortSignal: end.signal },
    };
  }

  readonly #fail = (error: unknown): void => {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    this.box.append(errorOf(messageOf(error)));
  };
}
