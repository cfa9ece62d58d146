import type { ReferenceLike } from '../../reference/types.ts';
import { groupBy, type AnyFunction, type Fields } from '../../values/data.ts';
import { originalOf } from '../../values/originals.ts';
import { hasListeners, listen, observable } from './observed.ts';
import { isCallback, placesIn, type CallbackPlace } from './places.ts';
import { isSpy, type Observation } from './spies.ts';

export interface SeenCall extends Observation {
  /** Its dotted path. For a function that is in several places, those that it may have been called from. */
  path: string;
  /** All the paths of the function. */
  paths: readonly string[];
}

interface Spot extends CallbackPlace {
  dotted: string;
  original: AnyFunction;
}

interface Watched {
  paths: string[];
  /** By holder, and all under `ANYWHERE`. */
  spots: Map<unknown, Spot[]>;
  stop(): void;
}

/** Joins the paths of a function that stands in several places, where a call could be from any of them. */
export const OR = ' | ';

const MOST_NAMED = 3;
const ARGS = Symbol('args');
const ANYWHERE = Symbol('anywhere');

/**
 * Watches the callbacks in a story's args, and copies nothing. A spy reports its own calls. A plain
 * function inside an object is swapped for its wrapper there, until `release`.
 */
export class Callbacks {
  readonly #onCall: (call: SeenCall) => void;
  readonly #isCaller: () => boolean;
  /** Decided once for each function: a new identity would render what depends on it again. */
  readonly #isWrapped = new WeakMap<AnyFunction, boolean>();
  #scans = new Map<string, { value: unknown; spots: Spot[] }>();
  #reference?: ReferenceLike;
  #watched = new Map<AnyFunction, Watched>();
  #swapped = new Map<Fields, Set<string>>();

  constructor(onCall: (call: SeenCall) => void, isCaller: () => boolean) {
    this.#onCall = onCall;
    this.#isCaller = isCaller;
  }

  /** Where the args have a function, or the one that it stands for. */
  pathOf(callback: AnyFunction): string | undefined {
    return this.#watched.get(originalOf(callback) as AnyFunction)?.paths[0];
  }

  /** Watches these args in place of the last. Without a Reference, their types are still to come. */
  watch(args: Fields, reference: ReferenceLike | undefined): void {
    const known = reference === this.#reference ? this.#scans : undefined;
    this.#reference = reference;
    const scans = Object.entries(args).map(([name, value]) => {
      const last = known?.get(name);
      return [
        name,
        last && Object.is(last.value, value) ? last : { value, spots: this.#scan(name, value) },
      ] as const;
    });
    if (scans.length === known?.size && scans.every(([name, scan]) => scan === known.get(name))) return;
    this.#scans = new Map(scans);
    this.#listenTo(scans.flatMap(([, { spots }]) => spots));
  }

  /** An arg as a render gets it. */
  readonly present = (value: unknown): unknown => {
    const isWrapped = typeof value === 'function' && this.#isWrapped.get(value as AnyFunction);
    return isWrapped ? observable(value as AnyFunction) : value;
  };

  /** Puts the story's own functions back, also where it has copied ours into these `args`. */
  release(args: Fields): void {
    for (const [name, value] of Object.entries(args))
      placesIn(name, value).forEach((place) => this.#note(place));
    this.#listenTo([]);
    for (const [holder, keys] of this.#swapped) {
      for (const key of keys) {
        const value = originalOf(holder[key]);
        // Another story on the page may have the same object.
        if (value !== holder[key] && !hasListeners(value)) Reflect.defineProperty(holder, key, { value });
      }
    }
    [this.#scans, this.#swapped] = [new Map(), new Map()];
  }

  #scan(name: string, arg: unknown): Spot[] {
    return placesIn(name, arg).flatMap((place) => {
      const { path, holder, isFrozen } = place;
      const original = originalOf(place.value) as AnyFunction | undefined;
      this.#note(place);
      if (!original || (isFrozen && !isSpy(original))) return [];
      const isWanted = isCallback(original, path, this.#reference);
      if (!this.#isWrapped.has(original)) this.#isWrapped.set(original, isWanted && !isSpy(original));
      if (holder && original === place.value && this.#isWrapped.get(original)) {
        const value = observable(original);
        if (Reflect.defineProperty(holder, path.at(-1) ?? '', { value })) this.#note({ ...place, value });
      }
      return isWanted ? [{ ...place, original, dotted: path.join('.') }] : [];
    });
  }

  #note({ holder, path, value }: CallbackPlace): void {
    if (holder && originalOf(value) !== value)
      this.#swapped.set(holder, (this.#swapped.get(holder) ?? new Set<string>()).add(path.at(-1) ?? ''));
  }

  #listenTo(spots: Spot[]): void {
    const before = this.#watched;
    this.#watched = new Map();
    for (const [original, own] of groupBy(spots, (spot) => spot.original)) {
      const stop =
        before.get(original)?.stop ??
        listen(original, {
          hear: (call) => this.#report(original, call),
          isCaller: this.#isCaller,
        });
      this.#watched.set(original, { paths: own.map(({ dotted }) => dotted), spots: byHolder(own), stop });
    }
    for (const [original, { stop }] of before) if (!this.#watched.has(original)) stop();
  }

  #report(original: AnyFunction, call: Observation): void {
    const { paths, spots } = this.#watched.get(original) as Watched;
    // A method's `this` tells through which object it was called.
    const likely = spots.get(call.self) ?? (spots.get(ANYWHERE) as Spot[]);
    const named = likely.slice(0, MOST_NAMED).map(({ dotted }) => dotted);
    this.#onCall({
      ...call,
      path: [...named, ...(likely.length > MOST_NAMED ? ['…'] : [])].join(OR),
      paths,
    });
  }
}

/** An object that is reached by several paths is named by its first. */
function byHolder(spots: Spot[]): Map<unknown, Spot[]> {
  const groups = [...groupBy(spots, ({ holder }) => holder ?? ARGS)].map(
    ([holder, spotsOfHolder]): [unknown, Spot[]] => [
      holder,
      [...groupBy(spotsOfHolder, ({ path }) => path.at(-1)).values()].map(([first]) => first as Spot),
    ],
  );
  return new Map([...groups, [ANYWHERE, groups.flatMap(([, spotsOfHolder]) => spotsOfHolder)]]);
}
