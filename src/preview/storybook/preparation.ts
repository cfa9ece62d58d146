import type { Fields } from '../../reference/values.ts';
import { isPreparing, type Context } from './internals.ts';

/** By the hooks of a story, which all of its contexts share. */
const readers = new WeakSet<object>();

/** From a loader: notes whether the later loaders, or a `beforeEach`, read the args. */
export function watchPreparation(context: Context): void {
  if (!isPreparing(context)) return;
  for (const key of ['args', 'unmappedArgs', 'allArgs']) {
    if (!(key in context)) continue;
    let value = (context as unknown as Fields)[key];
    Reflect.defineProperty(context, key, {
      get() {
        if (isPreparing(context)) readers.add(context.hooks);
        return value;
      },
      set(next) {
        value = next;
      },
    });
  }
}

export const isPreparedByArgs = ({ hooks }: Context): boolean => readers.has(hooks);
