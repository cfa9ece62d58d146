import type { AnyFunction } from './data.ts';

export type CallResult = { result: unknown } | { error: unknown };

/** A function whose calls `around` makes. A proxy keeps its name, length and fields. */
export const intercepted = (
  original: AnyFunction,
  around: (args: unknown[], invoke: () => unknown, self: unknown) => unknown,
): AnyFunction =>
  new Proxy(original, {
    apply: (target, self, args) => around(args, () => Reflect.apply(target, self, args), self),
  });

/** Makes a call, and tells how it ended. */
export function attempt(invoke: () => unknown, onEnd: (outcome: CallResult) => void): unknown {
  let result: unknown;
  try {
    result = invoke();
  } catch (error) {
    onEnd({ error });
    throw error;
  }
  onEnd({ result });
  return result;
}
