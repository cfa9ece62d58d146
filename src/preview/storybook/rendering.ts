import type { Context, InternalContext } from './context.ts';
import { renderOf, type RenderToCanvas, type StoryRender, type Teardown } from './internals.ts';

/** The renderer's own function that puts a story in an element. */
export function renderToCanvasOf(context: Context): RenderToCanvas | undefined {
  const { globalProjectAnnotations } = globalThis as {
    globalProjectAnnotations?: { renderToCanvas?: RenderToCanvas };
  };
  return Reflect.get(context, RENDERER) ?? globalProjectAnnotations?.renderToCanvas;
}

const RENDERER = '__uniformPropsRenderer';

/** What a renderer is given besides the context that a decorator sees. */
export function hiddenFieldsOf(context: Context): object {
  const { story } = renderOf(context) ?? {};
  return story ? { argTypes: story.argTypes, [RENDERER]: story.renderToCanvas } : {};
}

export interface Drawing {
  context: Context;
  isRemount: boolean;
  /** Draws the story as Storybook would have. */
  plainly(isRemount: boolean): ReturnType<RenderToCanvas>;
  /** Takes away what Storybook drew last, and shows the canvas. */
  clear(): Promise<void>;
  /** Leaves the story's `play` out, except for a portable story. */
  skipPlay(): void;
}

/** From a loader: has the render that is being prepared drawn by `draw`. */
export function replaceDrawing(context: Context, draw: (drawing: Drawing) => Promise<Teardown>): void {
  const render = renderOf(context);
  if (!render) {
    // A portable story, which is drawn once.
    const portable = context as InternalContext;
    const { renderToCanvas } = portable;
    portable.renderToCanvas = async () => {
      const teardown = await draw({
        context,
        isRemount: true,
        plainly: () => renderToCanvas?.(),
        clear: async () => {},
        skipPlay() {},
      });
      const canvas = context.canvasElement as Element;
      const observer = new MutationObserver(
        () => canvas.isConnected || (observer.disconnect(), teardown?.()),
      );
      if (canvas.parentNode) observer.observe(canvas.parentNode, { childList: true });
    };
    return;
  }
  const plain = plainRenders.get(render) ?? { draw: render.renderToScreen, options: render.renderOptions };
  plainRenders.set(render, plain);
  render.renderOptions = plain.options;
  render.renderToScreen = (given, canvas) => {
    const { storyContext, forceRemount, showMain } = given as {
      storyContext: Context;
      forceRemount: boolean;
      showMain(): void;
    };
    return draw({
      context: storyContext,
      isRemount: forceRemount,
      plainly: (isRemount) => plain.draw.call(render, { ...given, forceRemount: isRemount }, canvas),
      skipPlay: () => void (render.renderOptions = { ...plain.options, autoplay: false }),
      async clear() {
        await render.teardownRender?.();
        showMain();
      },
    });
  };
}

const plainRenders = new WeakMap<
  StoryRender,
  { draw: RenderToCanvas; options: StoryRender['renderOptions'] }
>();
