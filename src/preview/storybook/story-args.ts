import type { Fields } from '../../reference/values.ts';
import { changedArgs, withChanges, withMappings } from '../values/args.ts';
import { commitArgs, followsStore, mappingsOf, storedArgs, type Context } from './internals.ts';

/** A story's args as Storybook holds them, with the writes that have not reached it. */
export class StoryArgs {
  #context: Context;
  #isShared: boolean;
  #unsent: Fields = {};

  constructor(context: Context) {
    this.#context = context;
    this.#isShared = followsStore(context);
  }

  follow(context: Context): void {
    // A new signal means a new mount, which starts a story of its own from its first args.
    if (context.abortSignal !== this.#context.abortSignal && !this.#isShared) this.#unsent = {};
    this.#context = context;
    this.#isShared = followsStore(context);
  }

  /** Before `mapping`. Read from the store, because a render can be a keystroke behind it. */
  get raw(): Fields {
    const { args, unmappedArgs = args } = this.#context;
    return withChanges(this.#isShared ? storedArgs(this.#context) : unmappedArgs, this.#unsent);
  }

  /** What the story is to render: what Storybook gave it, and anything newer. */
  get mapped(): Fields {
    const { args, unmappedArgs = args } = this.#context;
    const newer = changedArgs(unmappedArgs, this.raw);
    return withChanges(
      args,
      Object.keys(newer).length > 0 ? withMappings(newer, mappingsOf(this.#context)) : {},
    );
  }

  write(changes: Fields): void {
    this.#unsent = { ...this.#unsent, ...changes };
  }

  send(hasThrown: boolean): void {
    if (!this.#isShared || Object.keys(this.#unsent).length === 0) return;
    const changes = this.#unsent;
    this.#unsent = {};
    commitArgs(this.#context, changes, hasThrown);
  }
}
