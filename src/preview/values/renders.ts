import type { SuppliedProps } from '../../channel/messages.ts';
import { Emitter } from '../../values/emitter.ts';

/** When something happens: in a render that the story's own began, in another render, or outside any. */
export type Moment = 'story-render' | 'render' | 'event';

/** Where a story's rendering stands. The renderer keeps it up to date. */
export class Renders {
  /** Set from the start of a render to its commit. Writes and calls made then are the render's own. */
  isUnderWay = false;
  isMounted = false;
  /** As of the latest render. */
  supplied: SuppliedProps = 'unknown';
  /** What the story's `render` last gave. */
  output?: unknown;
  /** Counts the changes that the story has to render without waiting for Storybook. */
  version = 0;
  /** Runs once, when the next render has ended. */
  afterNext?: () => void;
  readonly requested = new Emitter();
  readonly #isRendering: () => boolean;

  constructor(isRendering: () => boolean) {
    this.#isRendering = isRendering;
  }

  get moment(): Moment {
    return this.isUnderWay ? 'story-render' : this.#isRendering() ? 'render' : 'event';
  }

  readonly request = (): void => {
    this.version += 1;
    if (!this.isUnderWay) this.requested.emit();
  };

  /** Runs a part of the story that renders. */
  during<Result>(render: () => Result): Result {
    const was = this.isUnderWay;
    this.isUnderWay = true;
    try {
      return render();
    } finally {
      this.isUnderWay = was;
    }
  }
}
