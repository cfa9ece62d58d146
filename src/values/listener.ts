const listeners = new WeakSet<object>();

/** A function that does nothing, and so can be made again from a link or in a saved file. */
export function createListener(): () => void {
  const listener = (): void => undefined;
  listeners.add(listener);
  return listener;
}

export const isListener = (value: unknown): boolean => listeners.has(value as object);
