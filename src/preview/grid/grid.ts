import { LINK_PARAMETER } from '../../channel/events.ts';
import { NO_EDITS, type Edits } from '../../edits/edits.ts';
import { toLink } from '../../edits/link.ts';
import { ARGS } from '../../edits/target.ts';
import { keyOfVariant, type Variant } from '../../generate/variants.ts';
import { STORAGE } from '../editing/address.ts';
import { storeOf } from '../editing/store.ts';
import { Session } from '../session/session.ts';
import type { Context } from '../storybook/context.ts';
import type { Copier } from '../storybook/copier.ts';
import { editsOf } from '../writes/story-edits.ts';
import { PageCell, type GridCell } from './cell.ts';
import { FramedCell } from './framed-cell.ts';
import { arrange, boxOf, element, labelOf, pagerOf } from './layout.ts';
import type { Plan } from './plan.ts';
import { STYLES } from './styles.ts';

const PAGE_SIZE = 100;

/** Frames share one thread, so more at once would only show the first later. */
const LOADING_AT_ONCE = 8;

interface Showing {
  context: Context;
  plan: Plan;
  isFramed: boolean;
  /** It gets frames if its cells turn out to be in each other's way. */
  mayBeFramed: boolean;
  playsEach: boolean;
  /** A test or a screenshot may wait for it. */
  isLasting: boolean;
}

interface Slot {
  variant: Variant;
  slot: HTMLElement;
  cell: GridCell;
}

/** A story once for each variant, in the place of the story itself. */
export class Grid {
  readonly #root = element('div', '');
  readonly #holder = element('div', '');
  readonly #session: Session;
  readonly #copier: Copier;
  #slots = new Map<string, Slot>();
  #showing?: Showing;
  #needsFrames = false;
  #page = 0;
  #pager?: HTMLElement;

  constructor(canvas: Element, session: Session, copier: Copier) {
    this.#session = session;
    this.#copier = copier;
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
    const { context, plan } = (this.#showing = showing);
    const isFramed = showing.isFramed || this.#needsFrames;
    const { [ARGS]: _, ...ofElements } = editsOf(context.id).targets;
    // An element may be memoised, so cells in the page are mounted anew for its edits.
    const kind = isFramed ? 'frame' : `page ${toLink(context.id, { ...NO_EDITS, targets: ofElements })}`;
    this.#page = Math.max(Math.min(this.#page, Math.ceil(plan.variants.length / PAGE_SIZE) - 1), 0);
    const first = this.#page * PAGE_SIZE;
    const before = this.#slots;
    const shown = plan.variants.slice(first, first + PAGE_SIZE);
    this.#slots = new Map(
      shown.map((variant) => {
        const key = kind + keyOfVariant(variant);
        return [key, before.get(key) ?? this.#slotFor(variant, showing, isFramed)];
      }),
    );
    await Promise.all([...before].map(([key, { cell }]) => this.#slots.has(key) || cell.unmount()));
    // Moving a cell would take the focus out of it.
    if ([...before.keys()].join() !== [...this.#slots.keys()].join())
      arrange(this.#holder, plan, [...this.#slots.values()]);
    this.#showPager(showing, first, first + shown.length);
    if (!isFramed) return this.#drawInPage(showing);
    const waiting = [...this.#slots.values()];
    const drawn = Promise.all(
      Array.from({ length: LOADING_AT_ONCE }, async () => {
        for (let next; this.#showing === showing && (next = waiting.shift());)
          await next.cell.render(context, plan.stateFor(next.variant));
      }),
    );
    if (showing.isLasting) await drawn;
  }

  async remove(): Promise<void> {
    this.#showing = undefined;
    await Promise.all([...this.#slots.values()].map(({ cell }) => cell.unmount()));
    this.#root.remove();
    this.#slots.clear();
  }

  async #drawInPage(showing: Showing): Promise<void> {
    const { context, plan } = showing;
    const present = new Set(document.body.children);
    // Some renderers fire this after each drawing, and a story's handler would then run for all cells, once for each.
    let isLoaded = false;
    const hold = (event: Event): void => (event.stopImmediatePropagation(), void (isLoaded = true));
    window.addEventListener('DOMContentLoaded', hold, true);
    for (const { cell, variant } of this.#slots.values()) await cell.render(context, plan.stateFor(variant));
    window.removeEventListener('DOMContentLoaded', hold, true);
    if (isLoaded) document.dispatchEvent(new Event('DOMContentLoaded', { bubbles: true, cancelable: true }));
    if (!showing.mayBeFramed) return;
    await new Promise((resolve) => setTimeout(resolve));
    this.#needsFrames = this.#showing === showing && this.#areInTheWay(present);
    if (this.#needsFrames) await this.show(showing);
  }

  /** Whether the cells have portals, modal dialogs or one group of radio buttons. */
  #areInTheWay(present: Set<Element>): boolean {
    const radios = [...this.#slots.values()]
      .flatMap(({ slot }) => [
        ...new Set(
          Array.from(slot.querySelectorAll<HTMLInputElement>('[type="radio"][name]'), ({ form, name }) =>
            form ? '' : name,
          ),
        ),
      ])
      .filter(Boolean);
    const portals = [...document.body.children].filter(
      (child) => !present.has(child) && (child as HTMLElement).innerText?.trim(),
    );
    return (
      portals.length > 0 ||
      new Set(radios).size < radios.length ||
      this.#root.querySelector('dialog:modal') !== null
    );
  }

  #slotFor(variant: Variant, { plan, playsEach }: Showing, isFramed: boolean): Slot {
    const slot = element('div', 'up-slot');
    const box = boxOf(variant);
    slot.append(this.#labelFor(plan, variant), box);
    const cell = isFramed ? new FramedCell(box, this.#session, playsEach) : new PageCell(box, this.#copier);
    return { variant, slot, cell };
  }

  /** It opens its variant alone: by an edit where there is a panel, else by a link to the story. */
  #labelFor(plan: Plan, variant: Variant): HTMLElement {
    const { id, viewMode } = this.#session.story.context;
    const edits = (): Edits => (this.#showing?.plan ?? plan).stateFor(variant).timeline.present;
    const label = element(viewMode === 'story' ? 'button' : 'a', 'up-chip up-label', labelOf(plan, variant));
    label.title = 'Open this variant alone';
    if (label instanceof HTMLButtonElement)
      return Object.assign(label, {
        type: 'button',
        onclick: () => storeOf(this.#session).dispatch({ type: 'load', edits: edits() }),
      });
    return Object.assign(label, {
      href: `./?path=/story/${id}&${LINK_PARAMETER}=${toLink(id, edits(), STORAGE) ?? ''}`,
      target: '_top',
    });
  }

  #showPager(showing: Showing, first: number, end: number): void {
    const focused = [...(this.#pager?.children ?? [])].indexOf(document.activeElement as Element);
    this.#pager?.remove();
    if (showing.plan.variants.length <= PAGE_SIZE) return;
    this.#pager = pagerOf(first, end, showing.plan.variants.length, (by) => {
      this.#page += by;
      void this.show(showing);
    });
    this.#root.prepend(this.#pager);
    (this.#pager.children[focused] as HTMLElement | undefined)?.focus();
  }
}
