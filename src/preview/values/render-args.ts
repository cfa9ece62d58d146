import { UNIFORM } from '../../inspection/player.ts';
import type { Fields } from '../../reference/values.ts';
import { isSameArgs, withChanges } from './args.ts';

export interface ArgsOwner {
  /** The play proxy, which can be replaced. */
  proxy(): Fields;
  isRendering(): boolean;
  /** An arg as the story gets it, and the story's own value behind one that it gives back. */
  present(name: string, value: unknown): unknown;
  restore(value: unknown): unknown;
}

/** The `args` of a story's renders. As without the addon, it is one object until a value changes. */
export class RenderArgs {
  readonly #owner: ArgsOwner;
  #last?: { given: Fields; changes: Fields; args: Fields };

  constructor(owner: ArgsOwner) {
    this.#owner = owner;
  }

  of(given: Fields, changes: Fields): Fields {
    if (this.#last?.given !== given || !isSameArgs(this.#last.changes, changes))
      this.#last = { given, changes, args: writingThrough(withChanges(given, changes), this.#owner) };
    return this.#last.args;
  }
}

/**
 * One render's own values, whose top-level writes also go to the play proxy. Stories
 * have always been free to change their args while rendering, so such a write goes nowhere else.
 */
function writingThrough(values: Fields, owner: ArgsOwner): Fields {
  const isPassedOn = (key: PropertyKey): key is string => typeof key === 'string' && !owner.isRendering();
  return new Proxy(values, {
    get(target, key) {
      const field = Object.getOwnPropertyDescriptor(target, key);
      // The read is repeated on the play proxy for the plugins' `get` hooks.
      const played = field || key === UNIFORM ? Reflect.get(owner.proxy(), key) : undefined;
      if (key === UNIFORM) return played;
      return field?.writable && typeof key === 'string'
        ? owner.present(key, field.value)
        : Reflect.get(target, key);
    },
    set: (target, key, value) =>
      Reflect.set(target, key, value) &&
      (!isPassedOn(key) || Reflect.set(owner.proxy(), key, owner.restore(value))),
    deleteProperty: (target, key) =>
      Reflect.deleteProperty(target, key) && (!isPassedOn(key) || Reflect.deleteProperty(owner.proxy(), key)),
  });
}
