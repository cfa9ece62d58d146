import { UNIFORM } from '../../inspection/player.ts';
import type { Fields } from '../../reference/values.ts';
import { Mirror } from './mirror.ts';

/** What the args of a render read from and write to. It is looked up each time, because the mirror can be replaced. */
export interface ArgsSource {
  mirror: Pick<Mirror, 'values' | 'proxy'>;
  renders: { isUnderWay: boolean };
  callbacks: { wrap(name: string, value: unknown): unknown; unwrap(value: unknown): unknown };
}

/**
 * The `args` of one render: the play proxy at its top level, with plain values below. Stories have
 * always been free to change their args while rendering, so such a write stays in that render.
 */
export function createRenderArgs(source: ArgsSource): Fields {
  const local = new Map<PropertyKey, { value: unknown } | undefined>();
  const entryOf = (key: PropertyKey): { value: unknown } | undefined => {
    if (local.has(key)) return local.get(key);
    const { values } = source.mirror;
    return typeof key === 'string' && Object.hasOwn(values, key)
      ? { value: source.callbacks.wrap(key, values[key]) }
      : undefined;
  };
  const write = (key: PropertyKey, entry: { value: unknown } | undefined): boolean => {
    if (source.renders.isUnderWay || typeof key !== 'string') return Boolean(local.set(key, entry));
    local.delete(key);
    return entry
      ? Reflect.set(source.mirror.proxy, key, source.callbacks.unwrap(entry.value))
      : Reflect.deleteProperty(source.mirror.proxy, key);
  };

  return new Proxy<Fields>(
    {},
    {
      get(target, key) {
        if (key !== UNIFORM && !Object.isExtensible(target)) return Reflect.get(target, key);
        const entry = entryOf(key);
        // The read is repeated on the play proxy for the plugins' `get` hooks.
        const played =
          entry || key === UNIFORM ? Reflect.get(source.mirror.proxy, key) : Reflect.get(target, key);
        return entry ? entry.value : played;
      },
      set: (target, key, value) =>
        Object.isExtensible(target) ? write(key, { value }) : Reflect.set(target, key, value),
      deleteProperty: (target, key) =>
        Object.isExtensible(target) ? write(key, undefined) : Reflect.deleteProperty(target, key),
      has: (target, key) => key in target || (Object.isExtensible(target) && entryOf(key) !== undefined),
      ownKeys: (target) => keysOf(target),
      getOwnPropertyDescriptor(target, key) {
        const entry = Object.isExtensible(target) && !Object.hasOwn(target, key) ? entryOf(key) : undefined;
        return entry
          ? { ...entry, writable: true, enumerable: true, configurable: true }
          : Reflect.getOwnPropertyDescriptor(target, key);
      },
      // `Object.freeze(args)` needs a target that really holds the values.
      preventExtensions(target) {
        for (const key of keysOf(target))
          if (!Object.hasOwn(target, key)) Reflect.set(target, key, entryOf(key)?.value);
        return Reflect.preventExtensions(target);
      },
    },
  );

  function keysOf(target: Fields): (string | symbol)[] {
    if (!Object.isExtensible(target)) return Reflect.ownKeys(target);
    const keys = new Set([...Object.keys(source.mirror.values), ...local.keys()] as (string | symbol)[]);
    return [
      ...new Set([
        ...[...keys].filter((key) => !local.has(key) || local.get(key)),
        ...Reflect.ownKeys(target),
      ]),
    ];
  }
}
