import {
  FORCE_REMOUNT,
  RESET_STORY_ARGS,
  STORY_ARGS_UPDATED,
  UPDATE_STORY_ARGS,
} from 'storybook/internal/core-events';
import { addons } from 'storybook/internal/preview-api';
import { mapContainer, type Fields } from '../../values/data.ts';
import { originalOf } from '../../values/originals.ts';
import { COPY, isPortable, type Context } from './context.ts';

export type Teardown = (() => unknown) | undefined | void;
export type RenderToCanvas = (given: object, canvas: object) => Teardown | Promise<Teardown>;

export interface StoryRender {
  id: string;
  phase?: string;
  canvasElement?: object;
  renderOptions?: { forceInitialArgs?: boolean; autoplay?: boolean };
  renderToScreen: RenderToCanvas;
  teardownRender?(): unknown;
  isPending(): boolean;
  rerender?(): unknown;
  render(options: { forceRemount: boolean }): unknown;
  story?: {
    renderToCanvas?: RenderToCanvas;
    usesMount?: boolean;
    argTypes?: Record<string, { mapping?: Fields } | undefined>;
  };
}

interface Preview {
  storyRenders?: StoryRender[];
  view?: { showMain(): void };
  renderException?(storyId: string, error: unknown): void;
  storyStoreValue?: {
    userGlobals: { update(globals: Fields): void };
    args: {
      get(id: string): Fields;
      update(id: string, args: Fields): void;
    };
    projectAnnotations: Annotations;
    storyIndex: { entries: Record<string, { importPath: string } | undefined> };
    getStoryContext(story: unknown): Fields;
    loadStory(wanted: { storyId: string }): Promise<PreparedStory>;
    loadCSFFileByStoryId(id: string): Promise<{
      meta: Annotations;
      stories: Record<string, Annotations | undefined>;
      projectAnnotations?: Annotations;
    }>;
  };
}

interface PreparedStory {
  id: string;
  parameters: Fields;
  initialArgs: Fields;
  argTypes: Fields;
}

export interface Annotations {
  args?: Fields;
  argTypes?: Fields;
  parameters?: Fields;
  decorators?: unknown;
  loaders?: unknown;
  beforeEach?: unknown;
}

/** Storybook has no public way to read a story's current args or phase, so its internals are used in this folder and nowhere else. */
const preview = (): Preview | undefined =>
  (globalThis as { __STORYBOOK_PREVIEW__?: Preview }).__STORYBOOK_PREVIEW__;

export function renderOf(context: Context): StoryRender | undefined {
  const { id, canvasElement } = context;
  if (isPortable(context)) return undefined;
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

export const storedArgs = ({ id }: Pick<Context, 'id'>): Fields =>
  preview()?.storyStoreValue?.args.get(id) ?? {};

/** Those of the preview's file. Without a Storybook, as under Vitest, they are on a global. */
export const projectArgs = (): Fields =>
  (
    preview()?.storyStoreValue?.projectAnnotations ??
    (globalThis as { globalProjectAnnotations?: Annotations }).globalProjectAnnotations
  )?.args ?? {};

export function mappingsOf(context: Context): Map<string, Fields> {
  const argTypes = Object.entries(renderOf(context)?.story?.argTypes ?? {});
  return new Map(argTypes.flatMap(([name, argType]) => (argType?.mapping ? [[name, argType.mapping]] : [])));
}

/** A render by Storybook would end a running `play`, or restart one that mounts its story. */
export function isHeldByPlay(context: Context): boolean {
  const render = renderOf(context);
  return render?.phase === 'playing' || Boolean(render?.story?.usesMount);
}

/** Changes what Storybook holds, with no render. */
export function storeQuietly(context: Pick<Context, 'id'>, updatedArgs: Fields): void {
  preview()?.storyStoreValue?.args.update(context.id, updatedArgs);
  addons.getChannel().emit(STORY_ARGS_UPDATED, { storyId: context.id, args: storedArgs(context) });
}

/** What Controls does. A story that has thrown is also mounted again, or its error would stay. */
export function updateArgs(context: Context, updatedArgs: Fields): void {
  const { id: storyId } = context;
  if (!document.body.classList.contains('sb-show-errordisplay')) {
    // As if from the manager. `emit` would also serialise the args, and send them there.
    const channel = addons.getChannel() as unknown as { handleEvent(event: object): void };
    channel.handleEvent({ type: UPDATE_STORY_ARGS, args: [{ storyId, updatedArgs }] });
    return;
  }
  storeQuietly(context, updatedArgs);
  remount(context);
}

/** A story that follows the store is rendered again when that changes, so it needs this only if `isBesideArgs`. */
export function renderAgain(context: Context, isBesideArgs: boolean): void {
  if (COPY in context) (context[COPY] as () => void)();
  else if ((isBesideArgs || !followsStore(context)) && !isHeldByPlay(context))
    renderOf(context)?.rerender?.();
}

/** For a render to end, as with slow loaders or a long `play`. */
const PATIENCE_MS = 10_000;
const remounting = new Set<string>();

/** Once the render that is under way has ended. Before that, Storybook would throw, or reload the page. */
export function remount({ id }: Context): void {
  if (remounting.has(id)) return;
  remounting.add(id);
  const deadline = performance.now() + PATIENCE_MS;
  const isBusy = (render: StoryRender): boolean => render.id === id && (!render.story || render.isPending());
  const attempt = (): void => {
    if (preview()?.storyRenders?.some(isBusy) && performance.now() < deadline)
      return void setTimeout(attempt, 10);
    remounting.delete(id);
    addons.getChannel().emit(FORCE_REMOUNT, { storyId: id });
  };
  attempt();
}

export const isDevelopment = (): boolean =>
  (globalThis as { CONFIG_TYPE?: string }).CONFIG_TYPE === 'DEVELOPMENT';

const heardStores = new WeakSet<object>();

/**
 * Hears of each change of Storybook's args before it renders, which a listener on the channel would not.
 * The store gets the story's own values, also where the story has passed on ours.
 */
export function hearArgUpdates(
  listener: (storyId: string, args: Fields, isFromControls: boolean) => void,
): void {
  const store = preview()?.storyStoreValue?.args;
  if (!store || heardStores.has(store)) return;
  heardStores.add(store);
  const { update } = store;
  let answered: Event | undefined;
  store.update = (storyId, given) => {
    const args = mapContainer({ ...given }, originalOf) as Fields;
    const { event } = window;
    const isFromControls =
      event !== answered &&
      event instanceof MessageEvent &&
      [UPDATE_STORY_ARGS, RESET_STORY_ARGS].some((type) => String(event.data).includes(`"type":"${type}"`));
    answered = event;
    update.call(store, storyId, args);
    listener(storyId, args, isFromControls);
  };
}

/** What was written at each level. A prepared story has it mixed with what Storybook has inferred. */
export async function annotationsOf(id: string): Promise<Record<'project' | 'meta' | 'story', Annotations>> {
  const store = preview()?.storyStoreValue;
  const file = await store?.loadCSFFileByStoryId(id).catch(() => undefined);
  return {
    project: file?.projectAnnotations ?? store?.projectAnnotations ?? {},
    meta: file?.meta ?? {},
    story: file?.stories[id] ?? {},
  };
}

/** Nothing for an id that is no story's, such as a component's. */
export const preparedStory = async (storyId: string): Promise<PreparedStory | undefined> =>
  preview()
    ?.storyStoreValue?.loadStory({ storyId })
    .catch(() => undefined);

export const importPathOf = (id: string): string =>
  preview()?.storyStoreValue?.storyIndex.entries[id]?.importPath ?? '';

/** From a loader: gives up the render that is being prepared, for one with the args that the store has now. */
export function restartRender(context: Context): Promise<never> {
  void renderOf(context)?.render({ forceRemount: true });
  // Before Storybook 11, a render that goes on would mark the new one as aborted.
  return new Promise(() => undefined);
}

export function setGlobals(globals: Fields): void {
  preview()?.storyStoreValue?.userGlobals.update(globals);
}

/** The context with the args and globals that the store has now. */
export const refreshed = (context: Context): Context => ({
  ...context,
  ...preview()?.storyStoreValue?.getStoryContext(renderOf(context)?.story),
});

export const showCanvas = (): void => preview()?.view?.showMain();

export const showException = ({ id }: Context, error: unknown): void =>
  preview()?.renderException?.(id, error);
