import { intercepted } from '../../values/calls.ts';
import { isContainer, ownValue, valueAt, type AnyFunction, type Fields } from '../../values/data.ts';
import { originalOf, standsFor } from '../../values/originals.ts';
import { applyPatches } from '../../values/patch.ts';

type Relay = (path: string, args: unknown[], invoke: () => unknown) => unknown;

const listener = (): void => undefined;

/**
 * Gives each bound callback a relay of its own, also where the story left it out. Watching would not
 * do: one spy can serve several props, and all the stories of a docs page.
 */
export class BoundArgs {
  readonly #relay: Relay;
  readonly #relays = new Map<string, AnyFunction>();
  readonly #copies = new Map<string, { source: unknown; paths: string; value: unknown }>();

  constructor(relay: Relay) {
    this.#relay = relay;
  }

  /** The args that change for these bound paths. Each keeps its identity while its source does. */
  changesFor(args: Fields, bound: string[]): Fields {
    const paths = bound
      .map((dotted) => dotted.split('.'))
      .filter((path) => {
        const value = valueAt(args, path);
        return (
          typeof value === 'function' ||
          (value === undefined && isContainer(valueAt(args, path.slice(0, -1))))
        );
      });
    const changes = [...new Set(paths.map(([name = '']) => name))].map((name) => {
      const source = originalOf(ownValue(args, name));
      const own = paths.filter(([first]) => first === name);
      let copy = this.#copies.get(name);
      if (!copy || copy.source !== source || copy.paths !== own.join()) {
        const patches = own.map((path) => ({
          path,
          value: this.#relayFor(path.join('.'), valueAt(args, path)),
        }));
        const value = standsFor(applyPatches({ [name]: source }, patches)[name] as object, source);
        this.#copies.set(name, (copy = { source, paths: own.join(), value }));
      }
      return [name, copy.value];
    });
    return Object.fromEntries(changes);
  }

  #relayFor(path: string, given: unknown): AnyFunction {
    const original = originalOf(given) as AnyFunction | undefined;
    let relay = this.#relays.get(path);
    if (!relay || originalOf(relay) !== original) {
      relay = intercepted(original ?? listener, (args, invoke) => this.#relay(path, args, invoke));
      this.#relays.set(path, standsFor(relay, original));
    }
    return relay;
  }
}
