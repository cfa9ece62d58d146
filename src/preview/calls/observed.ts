import { attempt, intercepted } from '../../values/calls.ts';
import type { AnyFunction } from '../../values/data.ts';
import { standsFor } from '../../values/originals.ts';
import { followSpy, isSpy, type Observation } from './spies.ts';

export interface Listener {
  hear(call: Observation): void;
  isCaller(): boolean;
}

const audiences = new WeakMap<AnyFunction, { listeners: Set<Listener>; stop?: () => void }>();
const wrappers = new WeakMap<AnyFunction, AnyFunction>();

function tell(original: AnyFunction, call: Observation): void {
  const listeners = [...(audiences.get(original)?.listeners ?? [])];
  // Two renders can share a function. Where one is known to have called it, the other does not hear.
  const callers = listeners.filter((listener) => listener.isCaller());
  for (const listener of callers.length > 0 ? callers : listeners) listener.hear(call);
}

/** The function through which calls can be seen: a spy itself, else its one wrapper, so that equal functions stay equal. */
export function observable(original: AnyFunction): AnyFunction {
  if (isSpy(original)) return original;
  let wrapper = wrappers.get(original);
  if (!wrapper) {
    wrapper = intercepted(original, (args, invoke, self) =>
      attempt(invoke, (outcome) => tell(original, { self, args, outcome })),
    );
    wrappers.set(original, standsFor(wrapper, original));
  }
  return wrapper;
}

export function listen(original: AnyFunction, listener: Listener): () => void {
  const audience = audiences.get(original) ?? {
    listeners: new Set(),
    stop: isSpy(original) ? followSpy(original, (call) => tell(original, call)) : undefined,
  };
  audiences.set(original, audience);
  audience.listeners.add(listener);
  return () => {
    audience.listeners.delete(listener);
    if (audience.listeners.size > 0) return;
    audience.stop?.();
    audiences.delete(original);
  };
}

export const hasListeners = (original: unknown): boolean => audiences.has(original as AnyFunction);
