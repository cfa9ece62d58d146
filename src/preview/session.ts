import type { PlayHooks } from '../inspection/types.ts';
import type { Patch } from '../reference/patch.ts';
import { isReference, referenceOf, slotOf, type Slot } from '../reference/registry.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { valueAt, type Fields, type Path } from '../reference/values.ts';
import { bindingsOf, boundPatches, withListeners } from './calls/bindings.ts';
import { CallLog } from './calls/call-log.ts';
import { Callbacks } from './calls/callbacks.ts';
import type { Binding, UniformPropsParameters } from './parameters.ts';
import { Renders } from './renders.ts';
import type { Context } from './storybook/internals.ts';
import { StoryArgs } from './storybook/story-args.ts';
import { changesOf } from './values/args.ts';
import { Mirror } from './values/mirror.ts';

const NO_REFERENCE: ReferenceLike = { title: '', definitions: [] };
const NO_PARAMETERS: UniformPropsParameters = {};

/** One story on screen. Each part keeps its own state, and this passes a change from one to the next. */
export class Session {
  context: Context;
  readonly args: StoryArgs;
  readonly renders = new Renders();
  readonly calls = new CallLog();
  readonly callbacks = new Callbacks(
    (path, args, invoke) => this.mirror.hooks.observeCall(path, args, invoke),
    () => this.mirror.reference,
  );
  mirror: Mirror;
  onSettled?: () => void;

  readonly #linked = new Map<string, string | null>();
  #isSettling = false;

  constructor(context: Context) {
    this.context = context;
    this.args = new StoryArgs(context);
    this.mirror = this.#createMirror();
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

  get bindings(): Map<string, Binding> {
    return bindingsOf(this.mirror.reference, this.parameters.bind, this.#linked);
  }

  /** Catches up with Storybook: a new render's context, its store, or a new Reference. */
  follow(context = this.context): void {
    this.#collectWrites();
    if (context.abortSignal !== this.context.abortSignal) this.calls.clear();
    this.context = context;
    this.args.follow(context);
    const { reference, plugins } = this.mirror;
    if ((this.reference ?? NO_REFERENCE) !== reference || this.parameters.plugins !== plugins)
      this.mirror = this.#createMirror();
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
    return changesOf(this.args.raw, patches);
  }

  /** Changes top-level args, and tells the plugins of the given paths. */
  change(changes: Fields, paths = Object.keys(changes).map((name): Path => [name])): void {
    this.#collectWrites();
    const before = { ...this.mirror.values };
    this.args.write(changes);
    this.#load();
    for (const path of paths)
      this.mirror.hooks.fire((hooks) =>
        hooks.set?.(path.join('.'), valueAt(before, path), valueAt(this.mirror.values, path)),
      );
    this.#settleSoon();
  }

  link(callback: string, prop: string | null): void {
    this.#linked.set(callback, prop);
    this.#load();
    this.#renderNow();
  }

  #createMirror(): Mirror {
    const hooks: PlayHooks = {
      set: () => this.#renderNow(),
      call: (path, args, result) => {
        this.calls.add(path, args, { result }, this.renders.isUnderWay);
        this.#feedBack(path, args);
      },
      error: (path, args, error) => this.calls.add(path, args, { error }, this.renders.isUnderWay),
    };
    return new Mirror(this.reference ?? NO_REFERENCE, this.args.mapped, hooks, this.parameters.plugins);
  }

  #load(): void {
    this.mirror.load(withListeners(this.args.mapped, this.bindings));
  }

  #collectWrites(): void {
    this.args.write(this.mirror.takeWrites());
  }

  #feedBack(path: string, args: unknown[]): void {
    const binding = this.renders.isUnderWay ? undefined : this.bindings.get(path);
    if (!binding) return;
    const patches = boundPatches(this.mirror.reference, binding, args);
    this.change(
      this.changesOf(patches),
      patches.map((patch) => patch.path),
    );
  }

  /** A controlled input must get its value within the event, and Storybook renders later. */
  #renderNow(): void {
    this.renders.request();
    this.#settleSoon();
  }

  /** Once for all the writes of one event, so that no half-done `splice` is seen. */
  #settleSoon(): void {
    if (this.#isSettling) return;
    this.#isSettling = true;
    queueMicrotask(() => {
      this.#isSettling = false;
      this.absorbWrites();
      this.args.send(!this.renders.isMounted);
      this.onSettled?.();
    });
  }
}
