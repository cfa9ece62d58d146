import { applyPatches } from '../../reference/patch.ts';
import { ownValue, type Fields } from '../../reference/values.ts';
import { commitArgs, followsStore, mappingsOf, storedArgs, type Context } from './internals.ts';

/** The args that differ, with `undefined` for one that is gone. */
export function changedArgs(before: Fields, after: Fields): Fields {
  const names = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return Object.fromEntries(
    names
      .map((name) => [name, ownValue(after, name)] as const)
      .filter(([name, value]) => !Object.is(value, ownValue(before, name))),
  );
}

function withChanges(args: Fields, changes: Fields): Fields {
  return applyPatches(
    args,
    Object.entries(changes).map(([name, value]) => ({ path: [name], value })),
  );
}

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
    const newer = Object.entries(changedArgs(unmappedArgs, this.raw));
    const mappings = newer.length > 0 ? mappingsOf(this.#context) : undefined;
    const mapped = newer.map(([name, value]) => {
      const mapping = mappings?.get(name);
      const map = (key: unknown): unknown =>
        mapping && Object(key) !== key && Object.hasOwn(mapping, String(key)) ? mapping[String(key)] : key;
      return [name, mapping && Array.isArray(value) ? value.map(map) : map(value)];
    });
    return withChanges(args, Object.fromEntries(mapped));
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
