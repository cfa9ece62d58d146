import { UNIFORM } from './player.ts';
import type { Uniform } from './types.ts';

/** Reads the values and the Reference behind a play proxy. */
export function uniform(proxy: object): Uniform {
  const found = (proxy as { [UNIFORM]?: Uniform } | null | undefined)?.[UNIFORM];
  if (!found)
    throw new TypeError('uniform() takes a play proxy: the result of infer(reference, instance).play().');
  return found;
}
