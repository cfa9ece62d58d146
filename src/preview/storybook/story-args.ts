import { ownValue, type Fields } from '../../reference/values.ts';
import { changedArgs, withChanges, withMappings } from '../values/args.ts';
import {
  followsStore,
  isHeldByPlay,
  mappingsOf,
  storedArgs,
  storeQuietly,
  updateArgs,
  type Context,
} from './internals.ts';
import { isPreparedByArgs } from './preparation.ts';

/** A story's args as Storybook holds them, with the story's own writes that have not reached it. */
export class StoryArgs {
  #context: Context;
  /** The context's args as they came: a render may change its own. */
  #given: Fields;
  #isShared: boolean;
  #unsent: Fields = {};
  /** The args that the story has written, until Storybook has rendered it with them. */
  readonly #written = new Set<string>();

  constructor(context: Context) {
    this.#context = context;
    this.#given = { ...context.args };
    this.#isShared = followsStore(context);
  }

  follow(context: Context): void {
    // A new signal means a new mount, which starts a story of its own from its first args.
    if (context.abortSignal !== this.#context.abortSignal && !this.#isShared) this.#unsent = {};
    if (context.args !== this.#context.args) this.#given = { ...context.args };
    this.#context = context;
    this.#isShared = followsStore(context);
    const newer = this.#newer();
    for (const name of this.#written) if (!Object.hasOwn(newer, name)) this.#written.delete(name);
  }

  /** Before `mapping`. Read from the store, because a render can be a keystroke behind it. */
  get raw(): Fields {
    return withChanges(this.#isShared ? storedArgs(this.#context) : this.#unmapped, this.#unsent);
  }

  /** The newest values, after `mapping`. */
  get mapped(): Fields {
    return withChanges(this.#given, this.#newer());
  }

  /** False where loaders or `beforeEach` read the args: the story then has to wait for them to run again. */
  get mayRenderAhead(): boolean {
    return !this.#isShared || isHeldByPlay(this.#context) || !isPreparedByArgs(this.#context);
  }

  get isBehind(): boolean {
    return this.#written.size > 0 && !this.mayRenderAhead;
  }

  /** The story's own writes that it is to render before Storybook does. */
  get ahead(): Fields {
    if (this.#written.size === 0 || !this.mayRenderAhead) return {};
    const { mapped } = this;
    return Object.fromEntries([...this.#written].map((name) => [name, ownValue(mapped, name)]));
  }

  write(changes: Fields): void {
    this.#unsent = { ...this.#unsent, ...changes };
    for (const name of Object.keys(changes)) this.#written.add(name);
  }

  send(): void {
    if (!this.#isShared || Object.keys(this.#unsent).length === 0) return;
    const changes = this.#unsent;
    this.#unsent = {};
    (isHeldByPlay(this.#context) ? storeQuietly : updateArgs)(this.#context, changes);
  }

  /** A change from outside the story, made just as Controls makes it. */
  edit(changes: Fields): void {
    this.send();
    if (Object.keys(changes).length > 0) updateArgs(this.#context, changes);
  }

  get #unmapped(): Fields {
    return this.#context.unmappedArgs ?? this.#given;
  }

  #newer(): Fields {
    const newer = changedArgs(this.#unmapped, this.raw);
    return Object.keys(newer).length > 0 ? withMappings(newer, mappingsOf(this.#context)) : newer;
  }
}
