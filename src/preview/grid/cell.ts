import type { EditState } from '../../edits/reduce.ts';
import { messageOf } from '../../values/errors.ts';
import type { Context } from '../storybook/context.ts';
import type { Copier, Copy } from '../storybook/copier.ts';
import { CopyMount, prepare } from '../storybook/copy-context.ts';
import { element, errorOf } from './layout.ts';

/** One variant of a story, with its own state. */
export interface GridCell {
  readonly box: HTMLElement;
  /** A later call keeps its state. */
  render(context: Context, state: EditState): Promise<void>;
  unmount(): Promise<void>;
}

/** A cell in the story's own page, where a `play` and a snapshot can see it. */
export class PageCell implements GridCell {
  readonly box: HTMLElement;
  readonly #copier: Copier;
  #mounted?: { copy: Copy; mount: CopyMount };
  #cleanups: (() => Promise<void>)[] = [];
  #hasFailed = false;

  constructor(box: HTMLElement, copier: Copier) {
    this.box = box;
    this.#copier = copier;
  }

  async render(context: Context, { screen }: EditState): Promise<void> {
    if (this.#hasFailed) await this.unmount();
    const { copy, mount } = (this.#mounted ??= this.#mount(context));
    const cell = mount.contextFor(context, screen, () => void copy.render(cell));
    try {
      // The cells share their mocks.
      this.#cleanups.push(await prepare(cell, true));
      await copy.render(cell);
      mount.runEffects(context);
    } catch (error) {
      this.#fail(error);
    }
  }

  async unmount(): Promise<void> {
    const mounted = this.#mounted;
    this.#mounted = undefined;
    await mounted?.mount.end(mounted.copy);
    for (const cleanup of this.#cleanups.splice(0).toReversed()) await cleanup();
    this.#hasFailed = false;
    this.box.replaceChildren();
  }

  #mount(context: Context): { copy: Copy; mount: CopyMount } {
    const canvas = this.box.appendChild(element('div', ''));
    return { copy: this.#copier.create(canvas, this.#fail), mount: new CopyMount(context, canvas) };
  }

  readonly #fail = (error: unknown): void => {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    this.box.append(errorOf(messageOf(error)));
  };
}
