export type Page = Window & typeof globalThis;

/** Replacements of a page's own functions, which can be taken back. */
export class Patches {
  readonly #undo: (() => void)[] = [];

  set(owner: object | undefined, key: string, value: unknown): void {
    this.define(owner, key, { value, writable: true });
  }

  define(owner: object | undefined, key: string, descriptor: PropertyDescriptor): void {
    if (!owner) return;
    const former = Object.getOwnPropertyDescriptor(owner, key);
    Object.defineProperty(owner, key, { ...descriptor, configurable: true });
    this.later(() =>
      former ? Object.defineProperty(owner, key, former) : Reflect.deleteProperty(owner, key),
    );
  }

  listen(
    target: EventTarget | undefined,
    type: string,
    listener: (event: Event) => void,
    capture = false,
  ): void {
    target?.addEventListener(type, listener, capture);
    this.later(() => target?.removeEventListener(type, listener, capture));
  }

  later(undo: () => void): void {
    this.#undo.push(undo);
  }

  undo(): void {
    for (const undo of this.#undo.splice(0).toReversed()) undo();
  }
}
