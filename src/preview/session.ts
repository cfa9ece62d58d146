import type { ElementFile } from '../channel/elements.ts';
import type { Fields } from '../reference/values.ts';
import { originalOf, standsFor } from './calls/observed.ts';
import { StoryCalls } from './calls/story-calls.ts';
import { elementFileOf, handElementsTo } from './elements/file.ts';
import { StoryElements } from './elements/story-elements.ts';
import { HeldInput } from './held-input.ts';
import { Renders } from './renders.ts';
import type { Context } from './storybook/internals.ts';
import { Story } from './storybook/story.ts';
import { changedArgs, withChanges } from './values/args.ts';
import { RenderArgs } from './values/render-args.ts';
import { StoryValues } from './values/story-values.ts';

/** One story on screen. Each of its parts knows only those that are made before it. */
export class Session {
  readonly story: Story;
  readonly renders: Renders;
  readonly values: StoryValues;
  readonly calls: StoryCalls;
  /** There once the panel has listed them, or a link has edited one. */
  elements?: StoryElements;
  onChange?: () => void;
  onElementCall?: ElementFile['onCall'];
  readonly #heldInput = new HeldInput();
  readonly #renderArgs: RenderArgs;

  constructor(context: Context, isRendering: () => boolean) {
    const story = (this.story = new Story(context));
    this.renders = new Renders(isRendering);
    const { stored, mappings, waitsForLoaders, tellStorybook } = story;
    const shown = {
      renderNow: this.renders.request,
      holdInput: this.#heldInput.hold,
      tellPanel: () => this.onChange?.(),
    };
    this.values = new StoryValues(
      { stored, mappings, waitsForLoaders, tellStorybook, ...shown },
      story.given,
    );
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
    this.follow();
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
    this.#heldInput.followCaret();
    const [given, { early }] = [this.story.context.args, this.values];
    const newer = Object.keys(early).length > 0 ? withChanges(given, early) : undefined;
    const own = { ...early, ...this.calls.boundArgs(newer ?? given) };
    const args = this.elements && withChanges(given, own);
    const changes = { ...own, ...(args && changedArgs(args, this.elements?.held(args) as Fields)) };
    return { args: standsFor(this.#renderArgs.of(given, changes), newer ?? given), newer };
  }

  endRender(): void {
    if (this.values.isWaitingForLoaders) this.#heldInput.restore();
    else this.#heldInput.letGo();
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
    this.#heldInput.letGo();
    this.calls.callbacks.release(this.values.raw);
  };
}
