import { attempt, type CallResult } from '../values/calls.ts';
import type { PlayHooks } from './types.ts';

/** The hooks of one `play()`, fired in plugin order. */
export class HookList {
  /** Makes the calls, for an owner that has to know when one is under way. */
  around?: (path: string, args: unknown[], invoke: () => unknown) => unknown;
  readonly #byPlugin: PlayHooks[][] = [];

  /** Reserves the next place in the order, for hooks that may be registered later. */
  addPlugin(): (hooks: PlayHooks) => void {
    const own: PlayHooks[] = [];
    this.#byPlugin.push(own);
    return (hooks) => void own.push(hooks);
  }

  has(name: keyof PlayHooks): boolean {
    return this.#byPlugin.some((own) => own.some((hooks) => hooks[name]));
  }

  fire(run: (hooks: PlayHooks) => void): void {
    for (const hooks of this.#byPlugin.flat()) run(hooks);
  }

  /** Runs a function and reports its result or its error. */
  observeCall(path: string, args: unknown[], invoke: () => unknown): unknown {
    return attempt(
      () => (this.around ? this.around(path, args, invoke) : invoke()),
      (outcome) => this.fireCall(path, args, outcome),
    );
  }

  fireCall(path: string, args: unknown[], outcome: CallResult): void {
    this.fire((hooks) =>
      'error' in outcome
        ? hooks.error?.(path, args, outcome.error)
        : hooks.call?.(path, args, outcome.result),
    );
  }
}
