import { nodesAt, possibleShapes } from '../../reference/navigate.ts';
import { slotOf } from '../../reference/registry.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { isData, setOwn, type AnyFunction, type Fields, type Path } from '../../reference/values.ts';

/** A value as the story gets it. `moveTo` tells the callbacks inside it their new path. */
interface Wrapped {
  value: unknown;
  moveTo?(path: Path): void;
}

export type Observe = (path: string, args: unknown[], invoke: () => unknown) => unknown;

const MOST_DEPTH = 32;
const HANDLER = /^(?:on|handle)\p{Lu}/u;
const CYCLE = Symbol('cycle');

/**
 * Wraps a story's callbacks so that their calls are seen. A value without a callback in it is
 * passed on as it is; one with a callback is copied once, and keeps that identity.
 */
export class Callbacks {
  readonly #observe: Observe;
  readonly #reference: () => ReferenceLike;
  readonly #containers = new WeakMap<object, Wrapped>();
  readonly #functions = new WeakMap<object, Map<string, Wrapped>>();
  readonly #originals = new WeakMap<object, unknown>();
  readonly #props = new Map<string, { original: unknown; value: unknown }>();

  constructor(observe: Observe, reference: () => ReferenceLike) {
    this.#observe = observe;
    this.#reference = reference;
  }

  wrap(name: string, original: unknown): unknown {
    let known = this.#props.get(name);
    if (!known || known.original !== original) {
      try {
        known = { original, value: this.#wrap(original, [name], new Set()).value };
      } catch (error) {
        if (error !== CYCLE) throw error;
        known = { original, value: original };
      }
      this.#props.set(name, known);
    }
    return known.value;
  }

  /** The value with the story's own functions and objects back in it. */
  unwrap(value: unknown, depth = 0): unknown {
    if (Object(value) !== value) return value;
    if (this.#originals.has(value as object)) return this.#originals.get(value as object);
    if (depth > 3 || this.#containers.has(value as object) || !isData(value)) return value;
    const entries = Object.keys(value).map((key) => [key, this.unwrap(value[key], depth + 1)] as const);
    if (entries.every(([key, field]) => Object.is(field, value[key]))) return value;
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  }

  #wrap(value: unknown, path: Path, open: Set<unknown>): Wrapped {
    if (typeof value === 'function')
      return this.#isCallback(value as AnyFunction, path)
        ? this.#wrapFunction(value as AnyFunction, path)
        : { value };
    if (typeof value !== 'object' || value === null) return { value };
    let wrapped = this.#containers.get(value);
    if (wrapped) wrapped.moveTo?.(path);
    else this.#containers.set(value, (wrapped = this.#wrapContainer(value, path, open)));
    return wrapped;
  }

  #wrapContainer(value: object, path: Path, open: Set<unknown>): Wrapped {
    if (open.has(value)) throw CYCLE;
    // Refs and frozen constants are compared by identity, which a copy would break.
    if (
      !isData(value) ||
      Object.isFrozen(value) ||
      path.length > MOST_DEPTH ||
      Object.keys(value).join() === 'current'
    )
      return { value };
    open.add(value);
    const changed = new Map<string, Wrapped>();
    for (const key of Object.keys(value)) {
      const child =
        Object(value[key]) === value[key] ? this.#wrap(value[key], [...path, key], open) : undefined;
      if (child?.moveTo) changed.set(key, child);
    }
    open.delete(value);
    if (changed.size === 0) return { value };

    const copy = Array.isArray(value) ? [...value] : liveCopy(value, changed);
    for (const [key, child] of changed) setOwn(copy, key, child.value);
    this.#originals.set(copy, value);
    return {
      value: copy,
      moveTo: (place) => changed.forEach((child, key) => child.moveTo?.([...place, key])),
    };
  }

  #wrapFunction(original: AnyFunction, path: Path): Wrapped {
    const byPath = this.#functions.get(original) ?? new Map<string, Wrapped>();
    this.#functions.set(original, byPath);
    let dotted = path.join('.');
    let wrapped = byPath.get(dotted);
    if (!wrapped) {
      // A proxy keeps the function's name, its length and a spy's own methods.
      const value = new Proxy(original, {
        apply: (target, self, given: unknown[]) => {
          const args = given.map((argument) => this.unwrap(argument));
          const result = this.#observe(dotted, args, () => Reflect.apply(target, self, args));
          return this.#containers.get(result as object)?.value ?? result;
        },
      });
      this.#originals.set(value, original);
      byPath.set(dotted, (wrapped = { value, moveTo: (place) => void (dotted = place.join('.')) }));
    }
    wrapped.moveTo?.(path);
    return wrapped;
  }

  #isCallback(candidate: AnyFunction, path: Path): boolean {
    const key = path.at(-1) ?? '';
    if (
      slotOf(candidate)?.json ||
      candidate.prototype?.isReactComponent ||
      /^class\b/.test(Function.prototype.toString.call(candidate))
    )
      return false;
    if (HANDLER.test(key) || 'mock' in candidate) return true;
    if (/^\p{Lu}/u.test(candidate.name) || /^\p{Lu}|^(?:as|component)$|Component$/u.test(key)) return false;
    const reference = this.#reference();
    const shapes = nodesAt(reference, path).flatMap((node) => possibleShapes(reference, node));
    return shapes.length > 0 ? shapes.some(({ kind }) => kind === 'function') : path.length === 1;
  }
}

/** Its other fields read and write the original's, because a store may change its own state. */
function liveCopy(original: Fields, changed: Map<string, Wrapped>): object {
  const copy = Object.create(Object.getPrototypeOf(original)) as object;
  for (const key of Reflect.ownKeys(original) as string[]) {
    const enumerable = Object.prototype.propertyIsEnumerable.call(original, key);
    const forwarded = { get: () => original[key], set: (value: unknown) => setOwn(original, key, value) };
    Object.defineProperty(copy, key, {
      configurable: true,
      enumerable,
      ...(changed.has(key) ? { writable: true } : forwarded),
    });
  }
  return copy;
}
