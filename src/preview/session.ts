import type { Patch } from '../reference/patch.ts';
import { isReference, referenceOf, slotOf, type Slot } from '../reference/registry.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { valueAt, type Fields, type Path } from '../reference/values.ts';
import { Bindings } from './calls/bindings.ts';
import { originalOf, standsFor } from './calls/observed.ts';
import { StoryCalls } from './calls/story-calls.ts';
import { HeldInput } from './held-input.ts';
import type { UniformPropsParameters } from './parameters.ts';
import { Renders } from './renders.ts';
import { mappingsOf, type Context } from './storybook/internals.ts';
import { StoryArgs } from './storybook/story-args.ts';
import { changesOf, withChanges } from './values/args.ts';
import { Mirror } from './values/mirror.ts';
import { RenderArgs } from './values/render-args.ts';

const NO_REFERENCE: ReferenceLike = { title: '', definitions: [] };
const NO_PARAMETERS: UniformPropsParameters = {};

/** One story on screen. Each part keeps its own state, and this passes a change from one to the next. */
export class Session {
  context: Context;
  readonly args: StoryArgs;
  readonly renders = new Renders();
  readonly calls = new StoryCalls({
    hooks: () => this.mirror.hooks,
    moment: () =>
      this.renders.isUnderWay ? 'story-render' : this.renders.isFrameworkRendering() ? 'render' : 'event',
    onReturn: (path, args) => this.#feedBack(path, args),
  });
  readonly bindings = new Bindings({
    reference: () => this.reference,
    bind: () => this.parameters.bind,
    initial: () => this.context.initialArgs,
    mapped: () => mappingsOf(this.context),
  });
  mirror: Mirror;
  onSettled?: () => void;

  readonly #heldInput = new HeldInput();
  readonly #renderArgs = new RenderArgs({
    proxy: () => this.mirror.proxy,
    isRendering: () => this.renders.isUnderWay,
    present: (name, value) => this.calls.callbacks.present(name, value),
    restore: originalOf,
  });
  /** The callbacks that were bound in the latest render. */
  #bound: string[] = [];
  #isSettling = false;
  #isEditing = false;

  constructor(context: Context) {
    this.context = context;
    this.args = new StoryArgs(context);
    this.mirror = this.#createMirror();
    this.#leaveOnAbort(context);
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

  /** Catches up with Storybook: a new render's context, its store, or a new Reference. */
  follow(context = this.context): void {
    this.#collectWrites();
    if (context.abortSignal !== this.context.abortSignal) {
      this.calls.log.clear();
      this.#leaveOnAbort(context);
    }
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
    this.follow();
    if (this.renders.isMounted) this.#watch(withChanges(this.context.args, this.args.ahead));
    if ([...this.bindings.all.keys()].join() !== this.#bound.join()) queueMicrotask(() => this.#renderNow());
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

  /** The `args` of a render, and its values if they are newer than Storybook's. */
  beginRender(): { args: Fields; newer?: Fields } {
    this.absorbWrites();
    this.#heldInput.followCaret();
    const [given, { ahead }] = [this.context.args, this.args];
    const newer = Object.keys(ahead).length > 0 ? withChanges(given, ahead) : undefined;
    this.#watch(newer ?? given);
    this.#bound = [...this.bindings.all.keys()];
    const changes = { ...ahead, ...this.calls.bound.changesFor(newer ?? given, this.#bound) };
    return { args: standsFor(this.#renderArgs.of(given, changes), newer ?? given), newer };
  }

  endRender(): void {
    if (this.args.isBehind) this.#heldInput.restore();
    else this.#heldInput.letGo();
    this.#settleSoon();
  }

  /** Undoes what was done to the story's values. */
  leave(): void {
    this.#heldInput.letGo();
    this.calls.callbacks.release(this.args.raw);
  }

  /** Changes top-level args from outside the story, and tells the plugins of the given paths. */
  edit(changes: Fields, paths = Object.keys(changes).map((name): Path => [name])): void {
    this.#isEditing = true;
    try {
      this.#change(() => this.args.edit(changes), paths);
    } finally {
      this.#isEditing = false;
    }
  }

  link(callback: string, prop: string | null): void {
    this.bindings.link(callback, prop);
    this.#renderNow();
  }

  #change(apply: () => void, paths: Path[]): void {
    this.absorbWrites();
    const before = { ...this.mirror.values };
    apply();
    this.#load();
    for (const path of paths)
      this.mirror.hooks.fire((hooks) =>
        hooks.set?.(path.join('.'), valueAt(before, path), valueAt(this.mirror.values, path)),
      );
    this.#settleSoon();
  }

  #createMirror(): Mirror {
    const set = (): void => {
      if (this.#isEditing) return;
      if (this.args.mayRenderAhead) return this.#renderNow();
      this.#heldInput.hold();
      this.#settleSoon();
    };
    const mirror = new Mirror(
      this.reference ?? NO_REFERENCE,
      this.args.mapped,
      { set },
      this.parameters.plugins,
    );
    mirror.hooks.around = this.calls.byPath;
    return mirror;
  }

  /** A docs page has no panel, so only plugins would hear of its calls. */
  #watch(args: Fields): void {
    if (this.context.abortSignal?.aborted || (this.context.viewMode === 'docs' && !this.parameters.plugins))
      return;
    this.calls.callbacks.watch(args, this.reference ?? (this.slot?.load ? undefined : NO_REFERENCE));
  }

  #leaveOnAbort({ abortSignal }: Context): void {
    abortSignal?.addEventListener('abort', () => this.leave());
  }

  #load(): void {
    this.mirror.load(this.args.mapped);
  }

  #collectWrites(): void {
    this.args.write(this.mirror.takeWrites());
  }

  #feedBack(path: string, args: unknown[]): void {
    const patches = this.bindings.patchesFor(path, args, this.args.raw);
    this.#change(
      () => this.args.write(changesOf(this.args.raw, patches)),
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
      this.args.send();
      this.onSettled?.();
    });
  }
}
