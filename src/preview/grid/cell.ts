import { messageOf, summarize } from '../../values/summary.ts';
import type { Variant } from '../../generate/variants.ts';
import { isData, type Fields } from '../../reference/values.ts';
import { copyContext, loadFor, newHooks } from '../copies/context.ts';
import type { Copier, Copy } from '../copies/copier.ts';
import type { Context } from '../storybook/internals.ts';
import { element } from './layout.ts';

/** One variant of a story, with its own state. */
export class Cell {
  readonly variant: Variant;
  readonly slot = element('div', 'up-slot');
  readonly #copier: Copier;
  readonly #box = element('div', '');
  #mounted?: { copy: Copy; own: Parameters<typeof copyContext>[2]; end: AbortController };
  #hasFailed = false;

  constructor(variant: Variant, label: HTMLElement, copier: Copier) {
    this.variant = variant;
    this.#copier = copier;
    this.#box.dataset.variant = JSON.stringify(variant, (_, value: unknown) =>
      typeof value === 'bigint' || (Object(value) === value && !isData(value)) ? summarize(value) : value,
    );
    this.slot.append(label, this.#box);
  }

  /** `changes` are the args in which it differs from the story. */
  async render(context: Context, changes: Fields): Promise<void> {
    if (this.#hasFailed) await this.unmount();
    const { copy, own } = (this.#mounted ??= this.#mount(context));
    const cell = copyContext(context, changes, own, () => void copy.render(cell));
    await loadFor(cell).then(() => copy.render(cell), this.#fail);
  }

  /** Storybook runs the effects of its own hooks when a story has rendered. */
  runEffects(id: string): void {
    this.#mounted?.own.hooks.renderListener(id);
  }

  async unmount(): Promise<void> {
    const { copy, own, end } = this.#mounted ?? {};
    this.#mounted = undefined;
    end?.abort();
    own?.hooks.clean();
    await copy?.unmount();
    this.#hasFailed = false;
    this.#box.replaceChildren();
  }

  #mount(context: Context): { copy: Copy; own: Parameters<typeof copyContext>[2]; end: AbortController } {
    const [canvasElement, end] = [element('div', ''), new AbortController()];
    this.#box.append(canvasElement);
    return {
      copy: this.#copier.create(canvasElement, this.#fail),
      end,
      own: { canvasElement, hooks: newHooks(context), abortSignal: end.signal },
    };
  }

  readonly #fail = (error: unknown): void => {
    if (this.#hasFailed) return;
    this.#hasFailed = true;
    this.#box.append(Object.assign(element('div', 'up-chip up-error', messageOf(error)), { role: 'alert' }));
  };
}
