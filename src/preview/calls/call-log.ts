import { MOST_CALLS, type Call } from '../../channel/messages.ts';
import { summarize } from '../../channel/summary.ts';
import type { SeenCall } from './callbacks.ts';
import type { Outcome } from './spies.ts';

export type LoggedCall = Pick<SeenCall, 'path' | 'args' | 'outcome' | 'isIndirect'>;

interface Entry {
  read(): Call;
  isDuringRender: boolean;
}

/** Arguments can change after a call, so the first of a burst are described at once. */
const DESCRIBED_AT_ONCE = 20;
const BURST_MS = 100;

/** The latest calls of a story's callbacks, and how often each was called. */
export class CallLog {
  counts = new Map<string, number>();
  onBurstEnd?: () => void;
  #entries: Entry[] = [];
  #lastId = 0;
  #inBurst = 0;

  add({ path, args, outcome, isIndirect }: LoggedCall, isDuringRender: boolean): void {
    const id = (this.#lastId += 1);
    let [described, call]: [string[]?, Call?] = [];
    const describeArgs = (): string[] => (described ??= args.map((argument) => summarize(argument)));
    const read = (): Call =>
      (call ??= {
        id,
        path,
        args: describeArgs(),
        ...describeOutcome(typeof outcome === 'function' ? outcome() : outcome),
        ...(isIndirect && { isIndirect }),
      });
    this.counts.set(path, (this.counts.get(path) ?? 0) + 1);
    if (this.#entries.push({ read, isDuringRender }) > 2 * MOST_CALLS)
      this.#entries = this.#entries.slice(-MOST_CALLS);
    if ((this.#inBurst += 1) <= DESCRIBED_AT_ONCE) (typeof outcome === 'function' ? describeArgs : read)();
    if (this.#inBurst > 1) return;
    setTimeout(() => {
      this.#inBurst = 0;
      this.onBurstEnd?.();
    }, BURST_MS);
  }

  latest({ withRenders }: { withRenders: boolean }): Call[] {
    return this.#entries
      .slice(-MOST_CALLS)
      .filter(({ isDuringRender }) => withRenders || !isDuringRender)
      .map(({ read }) => read());
  }

  clear(): void {
    this.#entries = [];
    this.counts = new Map();
  }
}

function describeOutcome(outcome: Outcome): Pick<Call, 'result' | 'error'> {
  if ('error' in outcome) return { error: summarize(outcome.error) };
  return outcome.result === undefined ? {} : { result: summarize(outcome.result) };
}
