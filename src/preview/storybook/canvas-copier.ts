import type { Fields } from '../../values/data.ts';
import { decoratedStory, type Context } from './context.ts';
import type { Copier } from './copier.ts';
import type { Teardown } from './internals.ts';
import { renderToCanvasOf } from './rendering.ts';

interface CopierOptions {
  /** Runs where the renderer calls the story. */
  onMount?(onError: (error: unknown) => void): void;
  /** What a story that shows nothing returns. */
  nothing?: unknown;
}

/** What `renderToCanvas` takes. */
function drawingOf(context: Context, storyFn: () => unknown, onError: (error: unknown) => void): Fields {
  const { id, title, name, componentId, tags, unboundStoryFn } = context as Context & Fields;
  return {
    id,
    title,
    name,
    componentId,
    tags,
    unboundStoryFn,
    storyFn,
    storyContext: context,
    showMain() {},
    showError: (error: { title: string }) => onError(new Error(error.title)),
    showException: onError,
  };
}

/** Mounts a story by its renderer's own `renderToCanvas`. */
export function canvasCopier({ onMount, nothing = null }: CopierOptions = {}): Copier {
  async function vacate(canvas: HTMLElement, context: Context): Promise<void> {
    const empty = drawingOf(
      context,
      () => nothing,
      () => undefined,
    );
    await renderToCanvasOf(context)?.({ ...empty, forceRemount: false }, canvas);
    canvas.replaceChildren();
  }
  return {
    vacate,
    create(element, onError) {
      let teardown: Teardown;
      let isMounted = false;
      return {
        async render(context) {
          const forceRemount = !isMounted;
          const storyFn = (): unknown => (
            forceRemount && onMount?.(onError),
            decoratedStory(context)(context)
          );
          isMounted = true;
          try {
            const drawing = { ...drawingOf(context, storyFn, onError), forceRemount };
            teardown =
              (await renderToCanvasOf(context)?.(drawing, element)) ??
              teardown ??
              (() => vacate(element, context));
          } catch (error) {
            onError(error);
          }
        },
        async unmount() {
          try {
            await teardown?.();
          } catch (error) {
            onError(error);
          }
        },
      };
    },
  };
}
