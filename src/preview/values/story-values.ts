import type { HookList } from '../../inspection/hooks.ts';
import type { PlayPlugin } from '../../inspection/types.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { ownValue, type Fields, type Path } from '../../reference/values.ts';
import { changedArgs, withChanges, withMappings } from '../../values/args.ts';
import { PlayProxy } from './play-proxy.ts';

/** What Storybook last gave the story to render with. */
export interface Given {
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
export type Change =
  | { from: 'storybook'; given: Given }
  | { from: 'panel' | 'link' | 'binding'; args: Fields; paths?: Path[] }
  | { from: 'story' };

/** All that the values know of what is around them. */
export interface Host {
  stored(): Fields;
  mappings(): Map<string, Fields>;
  /** Loaders read the args, so new ones must not be rendered before those have run again. */
  waitsForLoaders(): boolean;
  tellStorybook(args: Fields, from: 'panel' | 'link' | 'story'): void;
  renderNow(): void;
  /** Keeps what was just typed on screen until the story renders with it. */
  holdInput(): void;
  tellPanel(): void;
}

/** The one owner of a story's values. Every change goes through `apply`. */
export class StoryValues {
  readonly #host: Host;
  #given: Given;
  /** A copy of the given args, since a render may change its own. */
  #rendered: Fields;
  /** What the story and its bindings have written, until Storybook's store has it. */
  #unsent: Fields = {};
  /** The names of those, until Storybook has rendered the story with them. */
  readonly #unrendered = new Set<string>();
  #play: PlayProxy;
  #isEventOpen = false;

  constructor(host: Host, given: Given) {
    this.#host = host;
    this.#given = given;
    this.#rendered = { ...given.args };
    this.#play = this.#createPlay();
  }

  apply(change: Change): void {
    if (change.from === 'storybook') this.#receive(change.given);
    else if (change.from === 'story') this.#renderOwnWrite();
    else {
      const before = this.mapped;
      const { from, args, paths = Object.keys(args).map((name) => [name]) } = change;
      if (from === 'binding') this.#write(args);
      else this.#send();
      // As for Controls, Storybook renders it, so that loaders and `beforeEach` run.
      if (from !== 'binding' && Object.keys(args).length > 0) this.#host.tellStorybook(args, from);
      this.#refreshPlay();
      if (from === 'binding' && paths.length > 0) this.#renderOwnWrite();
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
    const names = this.#mustWait() ? [] : [...this.#unrendered];
    return Object.fromEntries(names.map((name) => [name, ownValue(mapped, name)]));
  }

  get isWaitingForLoaders(): boolean {
    return this.#unrendered.size > 0 && this.#mustWait();
  }

  get proxy(): Fields {
    return this.#play.proxy;
  }

  get hooks(): HookList {
    return this.#play.hooks;
  }

  #receive(given: Given): void {
    const last = this.#given;
    this.#write(this.#play.takeWrites());
    // A story that keeps its own values starts each mount from its first ones.
    if (given.mount !== last.mount && !last.followsStore) this.#unsent = {};
    if (given.args !== last.args) this.#rendered = { ...given.args };
    this.#given = given;
    const newer = this.#newer();
    for (const name of this.#unrendered) if (!Object.hasOwn(newer, name)) this.#unrendered.delete(name);
    if (given.reference !== last.reference || given.plugins !== last.plugins) this.#play = this.#createPlay();
    this.#refreshPlay();
  }

  /** A controlled input must get its value within the event, and Storybook renders later. */
  #renderOwnWrite(): void {
    if (this.#mustWait()) this.#host.holdInput();
    else this.#host.renderNow();
  }

  #write(args: Fields): void {
    this.#unsent = { ...this.#unsent, ...args };
    for (const name of Object.keys(args)) this.#unrendered.add(name);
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

  #mustWait(): boolean {
    return this.#given.followsStore && this.#host.waitsForLoaders();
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
