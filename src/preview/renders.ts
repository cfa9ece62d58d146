import type { Supplied } from '../channel/messages.ts';

/** Between a session and whatever renders its story. It knows no framework. */
export class Renders {
  /** Set from the start of a render to its commit. Writes and calls made then are the render's own. */
  isUnderWay = false;
  isMounted = false;
  /** Whether any component is rendering, also by its own state. The framework's side sets it. */
  isFrameworkRendering = (): boolean => false;
  /** As of the latest render. */
  supplied: Supplied = 'unknown';
  /** Counts the changes that the story has to render without waiting for Storybook. */
  version = 0;
  readonly #renderers = new Set<() => void>();

  readonly subscribe = (render: () => void): (() => void) => {
    this.#renderers.add(render);
    return () => void this.#renderers.delete(render);
  };

  request(): void {
    this.version += 1;
    if (!this.isUnderWay) for (const render of this.#renderers) render();
  }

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
