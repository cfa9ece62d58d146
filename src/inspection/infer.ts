import type { ReferenceLike } from '../reference/types.ts';
import type { Cell } from './cell.ts';
import { copyCell, frozenCopy } from './copy.ts';
import type { HookList } from './hooks.ts';
import { Player, type PlayScope } from './player.ts';
import type { Inspection } from './types.ts';
import { ValueMap } from './value-map.ts';

/** What the preview needs of a play proxy beyond the public API. */
export interface Backstage {
  hooks: HookList;
  /** The current values, in which everything unwritten keeps its identity. */
  plain(): object;
}

const backstages = new WeakMap<object, Backstage>();

export function backstageOf(proxy: object): Backstage {
  const backstage = backstages.get(proxy);
  if (!backstage) throw new TypeError('Expected the proxy that play() returned.');
  return backstage;
}

/** Pairs a Reference with an instance's values. The instance is never mutated. */
export function infer<Instance extends object>(
  source: ReferenceLike,
  instance: Instance,
): Inspection<Instance> {
  if (typeof source !== 'object' || source === null || !Array.isArray(source.definitions)) {
    throw new TypeError(
      'infer(reference, instance): the Reference must be an object with a list of definitions.',
    );
  }
  if (typeof instance !== 'object' || instance === null) {
    throw new TypeError('infer(reference, instance): the instance must be an object.');
  }
  const reference = frozenCopy(source);
  const cellsByProxy = new WeakMap<object, Cell>();
  const values = new ValueMap(instance, (value) => cellsByProxy.get(value as object));
  const subscriptions = new Set<{ listener(): void }>();
  const notify = (): void => Array.from(subscriptions).forEach(({ listener }) => listener());
  const stage: PlayScope = { reference, values, cellsByProxy, notify };

  const subscribe = (listener: () => void): (() => void) => {
    const subscription = { listener };
    subscriptions.add(subscription);
    return () => void subscriptions.delete(subscription);
  };
  const refresh = (): void => {
    values.load(instance);
    notify();
  };

  return {
    reference,
    play({ plugins = [] } = {}) {
      const player = new Player(stage);
      const proxy = player.proxyOf(values.root);
      backstages.set(proxy, { hooks: player.hooks, plain: () => values.plain(values.root) as object });
      for (const plugin of plugins) {
        plugin.setup({ reference, registerHooks: player.hooks.addPlugin(), subscribe, refresh });
      }
      return proxy as Instance;
    },
    snapshot: () => copyCell(values.root, { freeze: true }) as Instance,
    reset() {
      values.reset();
      notify();
    },
  };
}
