import { MOST_CALLS, type Call } from '../../channel/messages.ts';
import type { CallResult } from '../../values/calls.ts';
import { Emitter } from '../../values/emitter.ts';
import { isEvent, summarize } from '../../values/summary.ts';
import type { Moment } from '../values/renders.ts';
import type { SeenCall } from './callbacks.ts';

export type LoggedCall = Pick<SeenCall, 'path' | 'args' | 'outcome'>;

type Entry = () => Call;

const MOST_RENDER_LINES = 20;

/** Arguments can change after a call, so events and the first of a burst are described at once. */
const DESCRIBED_AT_ONCE = 20;
const BURST_MS = 100;

/** The latest calls of a story's callbacks, and how often each was called. */
export class CallLog {
  counts = new Map<string, number>();
  readonly burstEnded = new Emitter();
  #all: { read: Entry; moment: Moment }[] = [];
  #events: Entry[] = [];
  /** By path, with an item's index left open. */
  #renders = new Map<string, { read: Entry; count: number }>();
  #lastId = 0;
  #inBurst = 0;

  /** A snapshot holds the calls of the args alone, and so none that `isOfElement`. */
  add({ path, args, outcome }: LoggedCall, moment: Moment, isOfElement = false): void {
    const id = (this.#lastId += 1);
    let described: string[] | undefined;
    let call: Call | undefined;
    const describeArgs = (): string[] => (described ??= args.map((argument) => summarize(argument)));
    const read = (): Call =>
      (call ??= {
        id,
        path,
        args: describeArgs(),
        ...describeOutcome(typeof outcome === 'function' ? outcome() : outcome),
        ...(args[0] instanceof CustomEvent &&
          args[0].detail !== null && { detail: summarize(args[0].detail) }),
      });
    this.counts.set(path, (this.counts.get(path) ?? 0) + 1);
    if (!isOfElement) this.#all = withLatest(this.#all, { read, moment });
    if (moment === 'event') this.#events = withLatest(this.#events, read);
    else {
      const kind = path.replace(/\.\d+(?=\.|$)/g, '.*');
      this.#renders.set(kind, { read, count: (this.#renders.get(kind)?.count ?? 0) + 1 });
    }
    if (this.#inBurst < DESCRIBED_AT_ONCE || isEvent(args[0]))
      (typeof outcome === 'function' ? describeArgs : read)();
    this.#addToBurst();
  }

  /** A call that a cell of the grid has logged in its frame. */
  addDescribed(call: Call): void {
    const id = (this.#lastId += 1);
    this.counts.set(call.path, (this.counts.get(call.path) ?? 0) + 1);
    this.#events = withLatest(this.#events, () => ({ ...call, id }));
    this.#addToBurst();
  }

  #addToBurst(): void {
    if ((this.#inBurst += 1) > 1) return;
    setTimeout(() => {
      this.#inBurst = 0;
      this.burstEnded.emit();
    }, BURST_MS);
  }

  events(): Call[] {
    return this.#events.slice(-MOST_CALLS).map((read) => read());
  }

  /** One line for each callback, however often it was called. */
  whileRendering(): Call[] {
    return [...this.#renders.values()]
      .slice(0, MOST_RENDER_LINES)
      .map(({ read, count }) => ({ ...read(), renders: count }));
  }

  /** What a snapshot holds. */
  recorded(): Call[] {
    return this.#all
      .slice(-MOST_CALLS)
      .filter(({ moment }) => moment !== 'story-render')
      .map(({ read }) => read());
  }

  clear(): void {
    [this.#all, this.#events, this.#renders] = [[], [], new Map()];
    this.counts = new Map();
  }
}

const withLatest = <Item>(items: Item[], item: Item): Item[] =>
  items.push(item) > 2 * MOST_CALLS ? items.slice(-MOST_CALLS) : items;

function describeOutcome(outcome: CallResult): Pick<Call, 'result' | 'error'> {
  if ('error' in outcome) return { error: summarize(outcome.error) };
  return outcome.result === undefined ? {} : { result: summarize(outcome.result) };
}
