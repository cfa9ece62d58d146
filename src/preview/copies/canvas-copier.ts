import type { Fields } from '../../reference/values.ts';
import type { Context, Teardown } from '../storybook/internals.ts';
import { renderToCanvasOf } from '../storybook/rendering.ts';
import type { Copier } from './copier.ts';

interface Mounting {
  /** Runs where the renderer calls the story. */
  onMount?(onError: (error: unknown) => void): void;
  /** What a story that shows nothing returns. */
  nothing?: unknown;
}

/** Mounts a story by its renderer's own `renderToCanvas`. */
export function canvasCopier({ onMount, nothing = null }: Mounting = {}): Copier {
  return {
    create(element, onError) {
      let teardown: Teardown;
      let isMounted = false;
      return {
        async render(context) {
          const { id, title, name, componentId, tags, unboundStoryFn } = context as Context & Fields;
          const forceRemount = !isMounted;
          const given = {
            id,
            title,
            name,
            componentId,
            tags,
            unboundStoryFn,
            forceRemount,
            storyContext: context,
            storyFn: () => (forceRemount && onMount?.(onError), unboundStoryFn(context)),
            showMain() {},
            showError: (error: { title: string }) => onError(new Error(error.title)),
            showException: onError,
          };
          isMounted = true;
          try {
            const draw = renderToCanvasOf(context);
            // A renderer that gives nothing to undo its work takes a story away when there is none.
            const empty = { ...given, forceRemount: false, storyFn: () => nothing, showError() {} };
            teardown = (await draw?.(given, element)) ?? teardown ?? (() => draw?.(empty, element));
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
