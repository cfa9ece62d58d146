import { keyOfVariant, type Variant } from '../../generate/variants.ts';
import { withVariant } from '../../generate/with-variant.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Copier } from '../copies/copier.ts';
import type { Context } from '../storybook/internals.ts';
import { changedArgs } from '../../values/args.ts';
import { Cell } from './cell.ts';
import { arrange, element, pagerOf } from './layout.ts';
import { STYLES } from './styles.ts';

const PAGE_SIZE = 100;

interface Showing {
  context: Context;
  reference: ReferenceLike;
  paths: string[];
  variants: Variant[];
}

/** A story once for each variant, in the place of the story itself. */
export class Grid {
  readonly #root = element('div', '');
  readonly #holder = element('div', '');
  readonly #copier: Copier;
  readonly #labelFor: (variant: Variant, reference: ReferenceLike) => HTMLElement;
  #cells = new Map<string, Cell>();
  #page = 0;
  #pager?: HTMLElement;

  constructor(
    canvas: Element,
    copier: Copier,
    labelFor: (variant: Variant, reference: ReferenceLike) => HTMLElement,
  ) {
    this.#copier = copier;
    this.#labelFor = labelFor;
    this.#root.dataset.uniformGrid = '';
    if (!document.querySelector('style[data-uniform-grid-styles]')) {
      const style = document.head.appendChild(element('style', '', STYLES));
      style.dataset.uniformGridStyles = '';
    }
    this.#root.append(this.#holder);
    canvas.append(this.#root);
  }

  /** A cell that stays keeps its state. */
  async show(showing: Showing): Promise<void> {
    const { context, reference, variants } = showing;
    this.#page = Math.max(Math.min(this.#page, Math.ceil(variants.length / PAGE_SIZE) - 1), 0);
    const first = this.#page * PAGE_SIZE;
    const [before, shown] = [this.#cells, variants.slice(first, first + PAGE_SIZE)];
    this.#cells = new Map(
      shown.map((variant) => {
        const key = keyOfVariant(variant);
        return [key, before.get(key) ?? new Cell(variant, this.#labelFor(variant, reference), this.#copier)];
      }),
    );
    await Promise.all([...before].map(([key, cell]) => this.#cells.has(key) || cell.unmount()));
    // Moving a cell would take the focus out of it.
    if ([...before.keys()].join() !== [...this.#cells.keys()].join())
      arrange(this.#holder, showing, [...this.#cells.values()]);
    this.#showPager(showing, first, first + shown.length);
    const args = context.unmappedArgs ?? context.args;
    for (const cell of this.#cells.values())
      await cell.render(context, changedArgs(args, withVariant(reference, args, cell.variant)));
    for (const cell of this.#cells.values()) cell.runEffects(context.id);
  }

  async remove(): Promise<void> {
    this.#root.remove();
    await Promise.all([...this.#cells.values()].map((cell) => cell.unmount()));
    this.#cells.clear();
  }

  #showPager(showing: Showing, first: number, end: number): void {
    const focused = [...(this.#pager?.children ?? [])].indexOf(document.activeElement as Element);
    this.#pager?.remove();
    if (showing.variants.length <= PAGE_SIZE) return;
    this.#pager = pagerOf(first, end, showing.variants.length, (by) => {
      this.#page += by;
      void this.show(showing);
    });
    this.#root.prepend(this.#pager);
    (this.#pager.children[focused] as HTMLElement | undefined)?.focus();
  }
}
