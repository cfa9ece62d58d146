import { ownValue, type Fields } from '../../values/data.ts';
import type { ControlsParameters, UniformPropsParameters } from './parameters.ts';

/** Marks a context that the addon is to leave alone: it is already inside the decorator, or no session's. */
export const INSIDE = '__uniformProps';

/** Marks the context of a cell of a grid, or of a try of the search. It holds what renders that again. */
export const COPY = '__uniformPropsCopy';

/** The parts of a story's context that the addon reads. Reading `argTypes` throws in Storybook 11. */
export interface Context {
  id: string;
  viewMode?: string;
  args: Fields;
  unmappedArgs?: Fields;
  initialArgs: Fields;
  globals?: Fields;
  component?: unknown;
  /** What the story's file exports for it. */
  moduleExport?: unknown;
  subcomponents?: Fields;
  canvasElement?: object;
  abortSignal?: AbortSignal;
  parameters: { uniformProps?: UniformPropsParameters; controls?: ControlsParameters; renderer?: string };
  playFunction?: unknown;
  originalStoryFn: (...args: unknown[]) => unknown;
  usesMount?: boolean;
}

/** What Storybook keeps in a context for itself. Only this folder knows of it. */
export interface InternalContext extends Context {
  parameters: Context['parameters'] & { __isArgsStory?: boolean; __isPortableStory?: boolean };
  unboundStoryFn(context: Context): unknown;
  loaded?: unknown;
  applyLoaders(context: Context): Promise<unknown>;
  applyBeforeEach?(context: Context): Promise<(() => unknown)[]>;
  renderToCanvas?(): Promise<void>;
  hooks: { currentContext: unknown; hasUpdates: boolean; renderListener(id: string): void; clean(): void };
}

/** It is rendered by a test, with no Storybook around it. */
export const isPortable = (context: Context): boolean =>
  Boolean((context as InternalContext).parameters.__isPortableStory);

/** Its `render` has a parameter for the args. */
export const takesArgs = (context: Context): boolean =>
  (context as InternalContext).parameters.__isArgsStory !== false;

/** The story with its decorators. */
export const decoratedStory = (context: Context): ((context: Context) => unknown) =>
  (context as InternalContext).unboundStoryFn;

/** One object for each place where a story is shown. */
export const canvasKeyOf = (context: Context): object =>
  context.canvasElement ?? (context as InternalContext).hooks;

export const hasDocgenServer = (): boolean =>
  Boolean(ownValue(Reflect.get(globalThis, 'FEATURES'), 'docgenServer'));
