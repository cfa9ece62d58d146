import { UNIFORM } from '../../inspection/player.ts';
import { isSameArgs, withChanges } from '../../values/args.ts';
import type { Fields } from '../../values/data.ts';

/** The `args` of a story's renders. As without the addon, it is one object until a value changes. */
export class RenderArgs {
  readonly #traps: ProxyHandler<Fields>;
  #last?: { given: Fields; changes: Fields; args: Fields };

  /** `present` gives an arg as the story is to get it, and `restore` the story's own value behind that. */
  constructor(
    values: { proxy: Fields },
    renders: { isUnderWay: boolean },
    present: (value: unknown) => unknown,
    restore: (value: unknown) => unknown,
  ) {
    // Stories have always been free to change their args while rendering, so such a write goes nowhere else.
    const isPassedOn = (key: PropertyKey): key is string => typeof key === 'string' && !renders.isUnderWay;
    this.#traps = {
      get(target, key) {
        const field = Object.getOwnPropertyDescriptor(target, key);
        // The read is repeated on the play proxy for the plugins' `get` hooks.
        const played = field || key === UNIFORM ? Reflect.get(values.proxy, key) : undefined;
        if (key === UNIFORM) return played;
        return field?.writable && typeof key === 'string' ? present(field.value) : Reflect.get(target, key);
      },
      set: (target, key, value) =>
        Reflect.set(target, key, value) &&
        (!isPassedOn(key) || Reflect.set(values.proxy, key, restore(value))),
      deleteProperty: (target, key) =>
        Reflect.deleteProperty(target, key) &&
        (!isPassedOn(key) || Reflect.deleteProperty(values.proxy, key)),
    };
  }

  of(given: Fields, changes: Fields): Fields {
    if (this.#last?.given !== given || !isSameArgs(this.#last.changes, changes))
      this.#last = { given, changes, args: new Proxy(withChanges(given, changes), this.#traps) };
    return this.#last.args;
  }
}
