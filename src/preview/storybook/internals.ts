import { FORCE_REMOUNT, STORY_ARGS_UPDATED, UPDATE_STORY_ARGS } from 'storybook/internal/core-events';
import { addons } from 'storybook/internal/preview-api';
import type { Fields } from '../../reference/values.ts';
import type { UniformPropsParameters } from '../parameters.ts';

/** The parts of a story's context that the addon reads. Reading `argTypes` throws in Storybook 11. */
export interface Context {
  id: string;
  viewMode?: string;
  args: Fields;
  unmappedArgs?: Fields;
  initialArgs: Fields;
  loaded?: Fields;
  component?: unknown;
  subcomponents?: Fields;
  canvasElement?: object;
  abortSignal?: AbortSignal;
  parameters: { uniformProps?: UniformPropsParameters; renderer?: string; __isPortableStory?: boolean };
  playFunction?: unknown;
  originalStoryFn: (...args: unknown[]) => unknown;
  hooks: { currentContext: unknown; hasUpdates: boolean };
}

interface StoryRender {
  id: string;
  phase?: string;
  canvasElement?: object;
  renderOptions?: { forceInitialArgs?: boolean };
  story?: { usesMount?: boolean; argTypes?: Record<string, { mapping?: Fields } | undefined> };
}

interface Preview {
  storyRenders?: StoryRender[];
  storyStoreValue?: { args: { get(id: string): Fields; update(id: string, args: Fields): void } };
}

/** Storybook has no public way to read a story's current args or phase, so its internals are used in this folder and nowhere else. */
const preview = (): Preview | undefined =>
  (globalThis as { __STORYBOOK_PREVIEW__?: Preview }).__STORYBOOK_PREVIEW__;

function renderOf({ id, canvasElement, parameters }: Context): StoryRender | undefined {
  if (parameters.__isPortableStory) return undefined;
  return preview()?.storyRenders?.find(
    (render) => render.id === id && render.canvasElement === canvasElement,
  );
}

/** False for a story that shows its first args whatever Storybook holds: in a test, or lower on a docs page. */
export function followsStore(context: Context): boolean {
  const render = renderOf(context);
  return (
    render !== undefined &&
    !render.renderOptions?.forceInitialArgs &&
    preview()?.storyStoreValue !== undefined
  );
}

export const storedArgs = ({ id }: Context): Fields => preview()?.storyStoreValue?.args.get(id) ?? {};

export function mappingsOf(context: Context): Map<string, Fields> {
  const argTypes = Object.entries(renderOf(context)?.story?.argTypes ?? {});
  return new Map(argTypes.flatMap(([name, argType]) => (argType?.mapping ? [[name, argType.mapping]] : [])));
}

/** Writes changed args to Storybook. A story that has thrown is mounted again, or its error would stay. */
export function commitArgs(context: Context, updatedArgs: Fields, hasThrown: boolean): void {
  const { id: storyId } = context;
  const render = renderOf(context);
  const channel = addons.getChannel();
  // Storybook would render again, which ends a running `play` and restarts one that mounts its story.
  if (!hasThrown && render?.phase !== 'playing' && !render?.story?.usesMount) {
    channel.emit(UPDATE_STORY_ARGS, { storyId, updatedArgs });
    return;
  }
  preview()?.storyStoreValue?.args.update(storyId, updatedArgs);
  channel.emit(STORY_ARGS_UPDATED, { storyId, args: storedArgs(context) });
  if (hasThrown && render) channel.emit(FORCE_REMOUNT, { storyId });
}
