import type { HookList } from '../../inspection/hooks.ts';
import { BoundArgs } from './bound-args.ts';
import { CallLog, type Moment } from './call-log.ts';
import { Callbacks, type SeenCall } from './callbacks.ts';
import { attempt } from './observed.ts';

export interface CallsOwner {
  /** The hooks of the story's plugins. */
  hooks(): HookList;
  moment(): Moment;
  /** A call by a known path has returned, outside a render. */
  onReturn(path: string, args: unknown[]): void;
}

/** Joins the two ways in which a call is seen, so that the log and the plugins hear of it once. */
export class StoryCalls {
  readonly log = new CallLog();
  readonly callbacks = new Callbacks((call) => this.#onSeen(call));
  readonly bound = new BoundArgs((path, args, invoke) => this.#owner.hooks().observeCall(path, args, invoke));
  readonly #owner: CallsOwner;
  #underWay?: string;

  constructor(owner: CallsOwner) {
    this.#owner = owner;
  }

  /** Makes a call whose path is known: of a bound callback, or through the deep proxy. */
  readonly byPath = (path: string, args: unknown[], invoke: () => unknown): unknown => {
    const outer = this.#underWay;
    this.#underWay = path;
    return attempt(invoke, (outcome) => {
      this.#underWay = outer;
      const moment = this.#owner.moment();
      this.log.add({ path, args, outcome, isIndirect: false }, moment);
      if (moment !== 'story-render' && 'result' in outcome) this.#owner.onReturn(path, args);
    });
  };

  #onSeen(call: SeenCall): void {
    const { path, paths, args, outcome } = call;
    if (this.#underWay !== undefined && paths.includes(this.#underWay)) return;
    this.log.add(call, this.#owner.moment());
    const hooks = this.#owner.hooks();
    if (!hooks.has('call') && !hooks.has('error')) return;
    const tell = (): void => {
      const end = typeof outcome === 'function' ? outcome() : outcome;
      hooks.fire((own) =>
        'error' in end ? own.error?.(path, args, end.error) : own.call?.(path, args, end.result),
      );
    };
    if (typeof outcome === 'function') queueMicrotask(tell);
    else tell();
  }
}
