import { NO_REFERENCE } from '../../reference/attached.ts';
import { changesOf } from '../../values/args.ts';
import { attempt } from '../../values/calls.ts';
import type { Fields } from '../../values/data.ts';
import type { Story } from '../storybook/story.ts';
import type { Renders } from '../values/renders.ts';
import type { StoryValues } from '../values/story-values.ts';
import { Bindings } from './bindings.ts';
import { BoundArgs } from './bound-args.ts';
import { CallLog } from './call-log.ts';
import { Callbacks, type SeenCall } from './callbacks.ts';

/** The calls of a story's callbacks. The log, the plugins and the bindings each hear of one once. */
export class StoryCalls {
  readonly log = new CallLog();
  readonly bindings: Bindings;
  readonly callbacks = new Callbacks(
    (call) => this.#onSeen(call),
    () => this.isCaller(),
  );
  readonly #relays = new BoundArgs((path, args, invoke) =>
    this.#values.hooks.observeCall(path, args, invoke),
  );
  readonly #story: Story;
  readonly #values: StoryValues;
  readonly #renders: Renders;
  /** The callbacks that were bound in the latest render. */
  #bound: string[] = [];
  #underWay?: string;
  /** The callbacks that are heard although the story does not give them: the events of a custom element. */
  unasked: string[] = [];

  constructor(story: Story, values: StoryValues, renders: Renders) {
    this.#story = story;
    this.#values = values;
    this.#renders = renders;
    this.bindings = new Bindings(story);
    values.hooks.around = this.#byPath;
  }

  get hasOtherBindings(): boolean {
    return [...this.bindings.all.keys()].join() !== this.#bound.join();
  }

  /** Whether a call that is made now comes from this story, by its render or by an event in its canvas. */
  isCaller(): boolean {
    const canvas = this.#story.context.canvasElement as EventTarget;
    return this.#renders.isUnderWay || Boolean(globalThis.window?.event?.composedPath().includes(canvas));
  }

  /** A docs page has no panel, so only plugins would hear of its calls. */
  watch(args: Fields): void {
    const { context, parameters, reference, isReading } = this.#story;
    if (context.abortSignal?.aborted || (context.viewMode === 'docs' && !parameters.plugins)) return;
    this.callbacks.watch(args, reference ?? (isReading ? undefined : NO_REFERENCE));
  }

  /** Watches the args of a render, and gives those that it is to get in their place. */
  boundArgs(args: Fields): Fields {
    this.watch(args);
    this.#bound = [...this.bindings.all.keys()];
    return this.#relays.changesFor(args, this.#bound);
  }

  /** Takes an event as a call of the callback that would listen to it. */
  hear(path: string, args: unknown[]): void {
    this.#values.hooks.observeCall(path, args, () => undefined);
  }

  /** Makes a call whose path is known: of a bound callback, or through the deep proxy. */
  readonly #byPath = (path: string, args: unknown[], invoke: () => unknown): unknown => {
    const outer = this.#underWay;
    this.#underWay = path;
    return attempt(invoke, (outcome) => {
      this.#underWay = outer;
      const { moment } = this.#renders;
      this.log.add({ path, args, outcome }, moment);
      if (moment === 'story-render' || 'error' in outcome) return;
      const patches = this.bindings.patchesFor(path, args, this.#values.raw);
      const paths = patches.map((patch) => patch.path);
      this.#values.apply({ from: 'binding', args: changesOf(this.#values.raw, patches), paths });
    });
  };

  #onSeen(call: SeenCall): void {
    const { path, paths, args, outcome } = call;
    if (this.#underWay !== undefined && paths.includes(this.#underWay)) return;
    this.log.add(call, this.#renders.moment);
    const { hooks } = this.#values;
    if (!hooks.has('call') && !hooks.has('error')) return;
    if (typeof outcome === 'function') queueMicrotask(() => hooks.fireCall(path, args, outcome()));
    else hooks.fireCall(path, args, outcome);
  }
}
