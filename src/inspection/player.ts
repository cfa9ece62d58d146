import type { ReferenceLike } from '../reference/types.ts';
import { intercepted } from '../values/calls.ts';
import type { AnyFunction } from '../values/data.ts';
import { Cell } from './cell.ts';
import { copyCell } from './copy.ts';
import { HookList } from './hooks.ts';
import type { Uniform } from './types.ts';
import type { ValueMap } from './value-map.ts';

/** A global symbol, so that `uniform` knows a proxy made by another bundled copy of this module. */
export const UNIFORM = Symbol.for('storybook-addon-uniform-props.uniform');

const PROTOTYPE_KEYS = new Set<PropertyKey>(['__proto__', 'constructor']);

export interface PlayScope {
  reference: ReferenceLike;
  values: ValueMap;
  cellsByProxy: WeakMap<object, Cell>;
  notify(): void;
}

const originals = new WeakMap<object, AnyFunction>();

/** The proxies of one `play()`: one for each cell, made when it is first read. */
export class Player {
  readonly hooks = new HookList();
  readonly #stage: PlayScope;
  readonly #proxies = new WeakMap<Cell, object>();
  readonly #functions = new WeakMap<Cell, Map<string, AnyFunction>>();

  constructor(stage: PlayScope) {
    this.#stage = stage;
  }

  proxyOf(cell: Cell): object {
    let proxy = this.#proxies.get(cell);
    if (!proxy) {
      // An empty target: a frozen original would forbid the traps to answer with proxies.
      proxy = new Proxy(Array.isArray(cell.fields) ? [] : {}, this.#trapsOf(cell));
      this.#proxies.set(cell, proxy);
      this.#stage.cellsByProxy.set(proxy, cell);
    }
    return proxy;
  }

  #trapsOf(cell: Cell): ProxyHandler<object> {
    return {
      get: (_, key, receiver) => {
        if (key === UNIFORM) return this.#uniformOf(cell);
        if (!Object.hasOwn(cell.fields, key)) {
          if (PROTOTYPE_KEYS.has(key)) return undefined;
          if (key in cell.fields) return Reflect.get(cell.fields, key, receiver);
        }
        this.#reportRead(cell, key);
        return this.#present(cell, key as string);
      },
      set: (_, key, value) => this.#write(cell, key as string, value),
      defineProperty: (_, key, descriptor) =>
        'value' in descriptor &&
        descriptor.configurable !== false &&
        this.#write(cell, key as string, descriptor.value),
      deleteProperty: (_, key) => this.#delete(cell, key as string),
      has: (_, key) => key in cell.fields,
      ownKeys: () => Reflect.ownKeys(cell.fields),
      getOwnPropertyDescriptor: (_, key) => {
        const descriptor = Reflect.getOwnPropertyDescriptor(cell.fields, key);
        return descriptor && { ...descriptor, value: this.#present(cell, key as string) };
      },
      getPrototypeOf: () => Object.getPrototypeOf(cell.fields),
      setPrototypeOf: () => false,
      preventExtensions: () => false,
    };
  }

  #uniformOf(cell: Cell): Uniform {
    return {
      json: () => copyCell(cell, { dropFunctions: true }) as Record<string, unknown>,
      reference: () => this.#stage.reference,
    };
  }

  #present(cell: Cell, key: string): unknown {
    const field = cell.fields[key];
    if (typeof field === 'function') return this.#observed(cell, key, field as AnyFunction);
    if (!(field instanceof Cell)) return field;
    if (typeof key === 'string' && field !== cell) field.place = { parent: cell, key };
    return this.proxyOf(field);
  }

  #observed(cell: Cell, key: string, original: AnyFunction): AnyFunction {
    const known = this.#functions.get(cell) ?? new Map<string, AnyFunction>();
    this.#functions.set(cell, known);
    let observed = known.get(key);
    if (!observed || originals.get(observed) !== original) {
      observed = intercepted(original, (args, invoke) => {
        const path = this.#pathOf(cell, key);
        return path === undefined ? invoke() : this.hooks.observeCall(path, args, invoke);
      });
      originals.set(observed, original);
      known.set(key, observed);
    }
    return observed;
  }

  #write(cell: Cell, key: string, written: unknown): boolean {
    const { values, cellsByProxy } = this.#stage;
    const value = (typeof written === 'function' && originals.get(written)) || written;
    const existed = Object.hasOwn(cell.fields, key);
    const before = existed ? cell.fields[key] : undefined;
    if (existed && Object.is(before, cellsByProxy.get(value as object) ?? value)) return true;
    this.#change(cell, key, before, () => values.set(cell, key, value));
    return true;
  }

  #delete(cell: Cell, key: string): boolean {
    if (!Object.hasOwn(cell.fields, key)) return true;
    if (key === 'length' && Array.isArray(cell.fields)) return false;
    this.#change(cell, key, cell.fields[key], () => this.#stage.values.delete(cell, key));
    return true;
  }

  #change(cell: Cell, key: string, before: unknown, apply: () => void): void {
    const { values, notify } = this.#stage;
    const path = this.#pathOf(cell, key);
    const isReported = path !== undefined && this.hooks.has('set');
    const oldValue = isReported ? values.plain(before) : undefined;
    apply();
    if (isReported) {
      const newValue = Object.hasOwn(cell.fields, key) ? values.plain(cell.fields[key]) : undefined;
      this.hooks.fire((hooks) => hooks.set?.(path, oldValue, newValue));
    }
    if (path !== undefined) notify();
  }

  #reportRead(cell: Cell, key: string | symbol): void {
    const path = this.hooks.has('get') ? this.#pathOf(cell, key) : undefined;
    if (path === undefined) return;
    const value = this.#stage.values.plain(cell.fields[key as string]);
    this.hooks.fire((hooks) => hooks.get?.(path, value));
  }

  #pathOf(cell: Cell, key: string | symbol): string | undefined {
    const parents = typeof key === 'string' ? this.#stage.values.pathOf(cell) : undefined;
    return parents && [...parents, key].join('.');
  }
}
