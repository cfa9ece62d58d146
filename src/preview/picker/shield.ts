import { Patches } from '../frames/patches.ts';
import { windowBlur } from './window-blur.ts';

const HOVERS = ['pointer', 'mouse'].flatMap((device) =>
  ['move', 'over', 'out', 'enter', 'leave'].map((kind) => device + kind),
);

/** Keeps some events from the story. It hears them first, as they come down from the window. */
export function intercept(patches: Patches, types: string[], hear?: (event: Event) => void): void {
  const listener = (event: Event): void => {
    event.stopImmediatePropagation();
    hear?.(event);
  };
  for (const type of types) patches.listen(window, type, listener, true);
}

/**
 * A menu closes when the focus or the pointer leaves it, and a dialog takes the focus back. So the
 * story hears of neither while the person is in the panel.
 */
export class Shield {
  readonly #hover = new Patches();
  readonly #focus = new Patches();

  /** `onMove` hears the pointer in the story's place. */
  raise(onMove: (event: PointerEvent) => void): void {
    this.lower();
    intercept(this.#hover, HOVERS, (event) => event.type === 'pointermove' && onMove(event as PointerEvent));
    intercept(this.#focus, ['blur', 'focusout', 'focusin']);
    this.#focus.set(windowBlur, 'isHidden', true);
    this.#focus.set(HTMLElement.prototype, 'focus', () => undefined);
  }

  /** From now on, the story gets the pointer when that enters again, and all else at a click or a key. */
  lowerOnReturn(): void {
    this.#hover.undo();
    const enter = (event: Event): void => void ((event as PointerEvent).relatedTarget || this.#hover.undo());
    this.#hover.listen(window, 'pointerover', enter, true);
    intercept(this.#hover, HOVERS);
    for (const type of ['pointerdown', 'keydown']) this.#focus.listen(window, type, this.lower, true);
  }

  readonly lower = (): void => {
    this.#hover.undo();
    this.#focus.undo();
  };
}
