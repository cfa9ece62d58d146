import type { HookList } from '../../inspection/hooks.ts';
import type { PlayPlugin } from '../../inspection/types.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { argsNamed, changedArgs, withChanges, withMappings } from '../../values/args.ts';
import type { Fields, Path } from '../../values/data.ts';
import { PlayProxy } from './play-proxy.ts';

/** What Storybook last gave the story to render with. */
export interface RenderInput {
  args: Fields;
  unmapped?: Fields;
  /** Another value for each time that the story is mounted anew. */
  mount: unknown;
  /** False where the story shows its first args whatever Storybook's store holds. */
  followsStore: boolean;
  reference: ReferenceLike;
  plugins?: PlayPlugin[];
}

/** `args` are whole top-level args, and `paths` the places in them that changed. The story writes through its proxy. */
export type ValuesUpdate =
  | { from: 'storybook'; given: RenderInput }
  | { from: 'panel' | 'binding'; args: Fields; paths?: Path[] }
  | { from: 'story' };

/** All that the values know of what is around them. */
export interface Host {
  stored(): Fields;
  mappings(): Map<string, Fields>;
  tellStorybook(args: Fields, from: 'panel' | 'story'): void;
  /** At the time of the story's write, which tells who made it. */
  tellEdits(args: Fields): void;
  /** A controlled input must get its value within the event, and Storybook renders later. */
  renderNow(): void;
  tellPanel(): void;
}

/** The one owner of a story's values. Every change goes through `apply`. */
export class StoryValues {
  readonly #host: Host;
  #given: RenderInput;
  /** A copy of the given args, since a render may change its own. */
  #rendered: Fields;
  /** What the story and its bindings have written, until Storybook's store has it. */
  #unsent: Fields = {};
  /** The args that the story wrote last. A render by Storybook may be several keys behind with those. */
  readonly #own = new Set<string>();
  #play: PlayProxy;
  #isEventOpen = false;

  constructor(host: Host, given: RenderInput) {
    this.#host = host;
    this.#given = given;
    this.#rendered = { ...given.args };
    this.#play = this.#createPlay();
  }

  apply(change: ValuesUpdate): void {
    if (change.from === 'storybook') this.#receive(change.given);
    else if (change.from === 'story') {
      this.#write(this.#play.takeWrites());
      this.#host.renderNow();
    } else {
      const before = this.mapped;
      const { from, args, paths = Object.keys(args).map((name) => [name]) } = change;
      if (from === 'binding') this.#write(args);
      else {
        this.#send();
        for (const name of Object.keys(args)) this.#own.delete(name);
      }
      // As for Controls, Storybook renders it, so that loaders and `beforeEach` run.
      if (from !== 'binding' && Object.keys(args).length > 0) this.#host.tellStorybook(args, from);
      this.#refreshPlay();
      if (from === 'binding' && paths.length > 0) this.#host.renderNow();
      this.#play.tellPlugins(paths, before);
    }
    this.afterEvent();
  }

  /** Storybook and the panel hear once of all the writes of an event, and so of no half-done `splice`. */
  afterEvent(): void {
    if (this.#isEventOpen) return;
    this.#isEventOpen = true;
    queueMicrotask(() => {
      this.#isEventOpen = false;
      this.#refreshPlay();
      this.#send();
      this.#host.tellPanel();
    });
  }

  /** The newest values, before `mapping`. They come from the store, because a render can be a keystroke behind it. */
  get raw(): Fields {
    this.#write(this.#play.takeWrites());
    return this.#stored();
  }

  get mapped(): Fields {
    return this.#refreshPlay();
  }

  /** The story's own writes that it is to render before Storybook does. */
  get early(): Fields {
    const { mapped } = this;
    return argsNamed(
      mapped,
      Object.keys(this.#newer()).filter((name) => this.#own.has(name)),
    );
  }

  get proxy(): Fields {
    return this.#play.proxy;
  }

  get hooks(): HookList {
    return this.#play.hooks;
  }

  #receive(given: RenderInput): void {
    const last = this.#given;
    this.#write(this.#play.takeWrites());
    // A story that keeps its own values starts each mount from its first ones.
    if (given.mount !== last.mount && !last.followsStore) this.#unsent = {};
    if (given.args !== last.args) this.#rendered = { ...given.args };
    this.#given = given;
    if (given.reference !== last.reference || given.plugins !== last.plugins) this.#play = this.#createPlay();
    this.#refreshPlay();
  }

  #write(args: Fields): void {
    if (Object.keys(args).length === 0) return;
    this.#unsent = { ...this.#unsent, ...args };
    for (const name of Object.keys(args)) this.#own.add(name);
    if (this.#given.followsStore) this.#host.tellEdits(args);
  }

  #send(): void {
    const unsent = this.#unsent;
    if (!this.#given.followsStore || Object.keys(unsent).length === 0) return;
    this.#unsent = {};
    this.#host.tellStorybook(unsent, 'story');
  }

  #refreshPlay(): Fields {
    this.#write(this.#play.takeWrites());
    const mapped = withChanges(this.#rendered, this.#newer());
    this.#play.show(mapped);
    return mapped;
  }

  #createPlay(): PlayProxy {
    const { reference, plugins } = this.#given;
    const play = new PlayProxy(
      reference,
      withChanges(this.#rendered, this.#newer()),
      () => this.apply({ from: 'story' }),
      plugins,
    );
    play.hooks.around = this.#play?.hooks.around;
    return play;
  }

  #stored(): Fields {
    const { followsStore, unmapped = this.#rendered } = this.#given;
    return withChanges(followsStore ? this.#host.stored() : unmapped, this.#unsent);
  }

  /** The args that have changed since Storybook's render, after `mapping`. */
  #newer(): Fields {
    const newer = changedArgs(this.#given.unmapped ?? this.#rendered, this.#stored());
    return Object.keys(newer).length > 0 ? withMappings(newer, this.#host.mappings()) : newer;
  }
}
