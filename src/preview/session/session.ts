import type { ElementFile } from '../../channel/elements.ts';
import { withChanges } from '../../values/args.ts';
import type { Fields } from '../../values/data.ts';
import { Emitter } from '../../values/emitter.ts';
import { originalOf, standsFor } from '../../values/originals.ts';
import { StoryCalls } from '../calls/story-calls.ts';
import { editedElementsIn, elementFileOf, handElementsTo } from '../elements/file.ts';
import type { Inspector } from '../elements/inspector.ts';
import type { StoryElements } from '../elements/story-elements.ts';
import type { Context } from '../storybook/context.ts';
import type { Copier } from '../storybook/copier.ts';
import { nestedMappingsIn } from '../storybook/nested-mappings.ts';
import { Story } from '../storybook/story.ts';
import { RenderArgs } from '../values/render-args.ts';
import { Renders } from '../values/renders.ts';
import { StoryValues } from '../values/story-values.ts';
import { hearStory } from '../writes/story-edits.ts';

/** What a session needs of its story's framework. */
export interface Adapter extends Inspector {
  /** Whether any component is rendering, also by its own state. */
  isRendering(): boolean;
  /** Where the renderer's own `renderToCanvas` will not do. */
  copier?(): Promise<Copier>;
  /** Runs our own reads and writes of the args, where the framework would take them for the story's. */
  untracked?<Result>(run: () => Result): Result;
  /** A page can show only one story at a time. */
  isSingle?: boolean;
}

export const aside = <Result>({ untracked }: Adapter, run: () => Result): Result =>
  untracked ? untracked(run) : run();

/** One story on screen. Each of its parts knows only those that are made before it. */
export class Session {
  readonly story: Story;
  readonly renders: Renders;
  readonly values: StoryValues;
  readonly calls: StoryCalls;
  /** There once the panel has listed them, or a link has edited one. */
  elements?: StoryElements;
  readonly framework: Adapter;
  /** Why the grid that is wanted is not shown. */
  gridNote?: string;
  /** Nothing in the story reads its args, as far as the panel has found. */
  ignoresArgs = false;
  /** `useUniformArgs` has been called. */
  hasLentArgs = false;
  /** Something that the panel shows may have changed. */
  readonly changed = new Emitter();
  readonly referenceChanged = new Emitter();
  /** The dotted paths of the grid that is shown. */
  varied: string[] = [];
  onElementCall?: ElementFile['onCall'];
  readonly #renderArgs: RenderArgs;

  constructor(context: Context, framework: Adapter) {
    this.framework = framework;
    const story = (this.story = new Story(context));
    this.renders = new Renders(framework.isRendering);
    const { stored, mappings, tellStorybook } = story;
    const shown = {
      renderNow: this.renders.request,
      tellEdits: (args: Fields) => hearStory(context.id, args),
      tellPanel: this.changed.emit,
    };
    this.values = new StoryValues({ stored, mappings, tellStorybook, ...shown }, story.given);
    this.calls = new StoryCalls(story, this.values, this.renders);
    this.#renderArgs = new RenderArgs(this.values, this.renders, this.calls.callbacks.present, originalOf);
    context.abortSignal?.addEventListener('abort', this.leave);
  }

  /** Catches up with Storybook: a new render's context, its store, or a new Reference. */
  follow(context = this.story.context): void {
    if (context.abortSignal !== this.story.context.abortSignal) {
      this.calls.log.clear();
      context.abortSignal?.addEventListener('abort', this.leave);
    }
    this.story.context = context;
    this.values.apply({ from: 'storybook', given: this.story.given });
  }

  /** A Reference has come or changed. Only `bind: 'auto'` renders otherwise for it. */
  followReference(): void {
    if (this.story.lacksJoin) return void this.story.loadJoin().then(() => this.followReference());
    this.follow();
    this.referenceChanged.emit();
    if (this.renders.isMounted) this.calls.watch(withChanges(this.story.context.args, this.values.early));
    if (this.calls.hasOtherBindings) queueMicrotask(this.renders.request);
  }

  /** Makes this the story whose edits the elements of its file get. */
  takeElements(elements = this.elements): void {
    const { context } = this.story;
    this.elements = elements?.file === elementFileOf(context)?.[0] ? elements : undefined;
    handElementsTo(context, {
      hooks: this.elements,
      onCall: (...call) => (this.onElementCall ? this.onElementCall(...call) : call[3]()),
    });
  }

  /** The `args` of a render, and its values if they are newer than Storybook's. */
  beginRender(): { args: Fields; newer?: Fields } {
    const given = this.story.context.args;
    const { early } = this.values;
    const newer = Object.keys(early).length > 0 ? withChanges(given, early) : undefined;
    const mapped = { ...early, ...nestedMappingsIn(this.story.context.id, newer ?? given) };
    const own = { ...mapped, ...this.calls.boundArgs(withChanges(given, mapped)) };
    const changes = { ...own, ...editedElementsIn(this.story.context, withChanges(given, own)) };
    return { args: standsFor(this.#renderArgs.of(given, changes), newer ?? given), newer };
  }

  endRender(): void {
    this.values.afterEvent();
    const { afterNext } = this.renders;
    this.renders.afterNext = undefined;
    afterNext?.();
  }

  /** Notes a mount, and gives what to call at its end. A new mount may follow in the same commit. */
  mount(): () => void {
    this.renders.isMounted = true;
    return () => {
      this.renders.isMounted = false;
      queueMicrotask(() => this.renders.isMounted || this.leave());
    };
  }

  /** Undoes what was done to the story's values. */
  readonly leave = (): void => {
    this.calls.callbacks.release(this.values.raw);
  };
}
