/** Tells its listeners that something has happened. */
export class Emitter {
  readonly #listeners = new Set<() => void>();

  /** Gives what takes the listener off again. */
  readonly on = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  readonly emit = (): void => {
    for (const listener of Array.from(this.#listeners)) listener();
  };
}
