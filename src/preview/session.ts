import { backstageOf, infer, type Backstage } from '../inspection/infer.ts';
import type { PlayPlugin } from '../inspection/types.ts';
import { applyPatches, type Patch } from '../reference/patch.ts';
import { isReference, referenceOf, slotOf, type Slot } from '../reference/registry.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { isContainer, setOwn, valueAt, type Fields } from '../reference/values.ts';
import { bindingsOf, boundPatches } from './calls/bindings.ts';
import { CallLog } from './calls/call-log.ts';
import { Callbacks } from './calls/callbacks.ts';
import type { Binding, UniformPropsParameters } from './parameters.ts';
import { changedArgs, StoryArgs } from './storybook/story-args.ts';
import type { Context } from './storybook/internals.ts';

const NO_REFERENCE: ReferenceLike = { title: '', definitions: [] };
const NO_PARAMETERS: UniformPropsParameters = {};

const listener = (): void => undefined;

interface Playing extends Backstage {
  reference: ReferenceLike;
  plugins?: PlayPlugin[];
  proxy: Fields;
  refresh(): void;
}

/** One story on screen: its args behind a play proxy, kept in step with Storybook's. */
export class Session {
  context: Context;
  readonly args: StoryArgs;
  readonly calls = new CallLog();
  readonly callbacks = new Callbacks(
    (path, args, invoke) => this.#playing.hooks.observeCall(path, args, invoke),
    () => this.#playing.reference,
  );
  /** Set from the start of a render to its commit. Writes made then are the render's own. */
  isRendering = false;
  isMounted = false;
  /** Counts the changes that the story has to render without waiting for Storybook. */
  version = 0;
  onSettled?: () => void;

  readonly #instance: Fields = {};
  readonly #linked = new Map<string, string | null>();
  readonly #renderers = new Set<() => void>();
  #playing: Playing;
  /** The proxy's values when they were last in step with `args`. */
  #agreed: Fields = {};
  #isSettling = false;

  constructor(context: Context) {
    this.context = context;
    this.args = new StoryArgs(context);
    this.#playing = this.#play();
    this.#load();
  }

  get parameters(): UniformPropsParameters {
    return this.context.parameters.uniformProps ?? NO_PARAMETERS;
  }

  get reference(): ReferenceLike | undefined {
    const { reference } = this.parameters;
    return isReference(reference) ? reference : referenceOf(this.context.component);
  }

  /** Where the Reference comes from, unless the story supplies it. */
  get slot(): Slot | undefined {
    return isReference(this.parameters.reference) ? undefined : slotOf(this.context.component);
  }

  get proxy(): Fields {
    return this.#playing.proxy;
  }

  /** The story's current args, as plain values. */
  get values(): Fields {
    return this.#playing.plain() as Fields;
  }

  get bindings(): Map<string, Binding> {
    return bindingsOf(this.#playing.reference, this.parameters.bind, this.#linked);
  }

  readonly subscribe = (render: () => void): (() => void) => {
    this.#renderers.add(render);
    return () => void this.#renderers.delete(render);
  };

  /** Catches up with Storybook: a new render's context, its store, or a new Reference. */
  follow(context = this.context): void {
    this.#collectWrites();
    if (context.abortSignal !== this.context.abortSignal) this.calls.clear();
    this.context = context;
    this.args.follow(context);
    if (
      (this.reference ?? NO_REFERENCE) !== this.#playing.reference ||
      this.parameters.plugins !== this.#playing.plugins
    )
      this.#playing = this.#play();
    this.#load();
    this.#settleSoon();
  }

  /** A Reference has come or changed. Only `bind: 'auto'` renders otherwise for it. */
  followReference(): void {
    const bound = (): string => [...this.bindings.keys()].join();
    const before = bound();
    this.follow();
    if (bound() !== before) queueMicrotask(() => this.#renderNow());
  }

  /** Makes what was written through the proxy whole, with its `mapping`, before it is rendered or sent. */
  absorbWrites(): void {
    this.#collectWrites();
    this.#load();
  }

  /** The top-level args that patches would change. */
  changesOf(patches: readonly Patch[]): Fields {
    this.#collectWrites();
    const { raw } = this.args;
    return changedArgs(raw, applyPatches(raw, patches));
  }

  /** Changes top-level args, and tells the plugins of the given paths. */
  change(changes: Fields, paths = Object.keys(changes).map((name): Patch['path'] => [name])): void {
    this.#collectWrites();
    const before = { ...this.values };
    this.args.write(changes);
    this.#load();
    for (const path of paths) {
      this.#playing.hooks.fire((hooks) =>
        hooks.set?.(path.join('.'), valueAt(before, path), valueAt(this.values, path)),
      );
    }
    this.#settleSoon();
  }

  link(callback: string, prop: string | null): void {
    this.#linked.set(callback, prop);
    this.#load();
    this.#renderNow();
  }

  #play(): Playing {
    const reference = this.reference ?? NO_REFERENCE;
    const { plugins } = this.parameters;
    let refresh = listener;
    const channelPlugin: PlayPlugin = {
      name: 'storybook-channel',
      setup: (context) => {
        refresh = context.refresh;
        context.registerHooks({
          set: () => this.#renderNow(),
          call: (path, args, result) => {
            this.calls.add(path, args, { result }, this.isRendering);
            this.#feedBack(path, args);
          },
          error: (path, args, error) => this.calls.add(path, args, { error }, this.isRendering),
        });
      },
    };
    this.#fillInstance(this.args.mapped);
    const proxy = infer(reference, this.#instance).play({ plugins: [channelPlugin, ...(plugins ?? [])] });
    return { ...backstageOf(proxy), reference, plugins, proxy, refresh };
  }

  #fillInstance(values: Fields): void {
    for (const name of Object.keys(this.#instance)) delete this.#instance[name];
    for (const name of Object.keys(values)) setOwn(this.#instance, name, values[name]);
    this.#agreed = values;
  }

  /** Brings the proxy up to date with the args. A bound callback that the story left out is supplied. */
  #load(): void {
    const { mapped } = this.args;
    const paths = [...this.bindings.keys()].map((name) => name.split('.'));
    const missing = paths.filter(
      (path) => valueAt(mapped, path) === undefined && isContainer(valueAt(mapped, path.slice(0, -1))),
    );
    const values = applyPatches(
      mapped,
      missing.map((path) => ({ path, value: listener })),
    );
    const isSame =
      Object.keys(values).length === Object.keys(this.#agreed).length &&
      Object.keys(changedArgs(this.#agreed, values)).length === 0;
    if (isSame) return;
    this.#fillInstance(values);
    this.#playing.refresh();
  }

  /** Moves what was written through the proxy into the args. */
  #collectWrites(): void {
    const { values } = this;
    this.args.write(changedArgs(this.#agreed, values));
    this.#agreed = { ...values };
  }

  #feedBack(path: string, args: unknown[]): void {
    const binding = this.isRendering ? undefined : this.bindings.get(path);
    if (!binding) return;
    const patches = boundPatches(this.#playing.reference, binding, args);
    this.change(
      this.changesOf(patches),
      patches.map((patch) => patch.path),
    );
  }

  /** A controlled input must get its value within the event, and Storybook renders later. */
  #renderNow(): void {
    this.version += 1;
    if (!this.isRendering) for (const render of this.#renderers) render();
    this.#settleSoon();
  }

  /** Once for all the writes of one event, so that no half-done `splice` is seen. */
  #settleSoon(): void {
    if (this.#isSettling) return;
    this.#isSettling = true;
    queueMicrotask(() => {
      this.#isSettling = false;
      this.absorbWrites();
      this.args.send(!this.isMounted);
      this.onSettled?.();
    });
  }
}
