import type { Context } from './context.ts';

/** One more rendering of a story, in an element of its own. */
export interface Copy {
  /** A later call keeps its state. It does not reject: what goes wrong is told to `onError`. */
  render(context: Context): Promise<void>;
  unmount(): Promise<void>;
  /** How often it has been drawn, where the renderer can tell. */
  readonly commits?: number;
}

/** How a renderer mounts a story again. */
export interface Copier {
  create(element: HTMLElement, onError: (error: unknown) => void): Copy;
  /** Takes a story out of a canvas, for a renderer that gives Storybook nothing to do that by. */
  vacate?(canvas: HTMLElement, context: Context): Promise<void>;
  /** Whether a call of the console is the framework's report of a fault. */
  isComplaint?(level: 'error' | 'warn', text: string): boolean;
}

export const RENDER_LOOP = 'A render loop: it keeps updating itself.';
/** A story that has been drawn so often with no pause is taken to be in a loop. */
export const MOST_COMMITS = 150;
