import { NEW_FUNCTION, Opaque } from '../../values/data.ts';
import { createListener } from '../../values/listener.ts';
import { originalOf } from '../../values/originals.ts';
import { summarize } from '../../values/summary.ts';

/** What the panel gets for a value that cannot cross the channel, and the way back. */
export class StandIns {
  readonly #byValue = new Map<unknown, Opaque>();
  readonly #values: unknown[] = [];

  readonly of = (given: unknown): Opaque => {
    const value = originalOf(given);
    let standIn = this.#byValue.get(value);
    if (!standIn) {
      standIn = new Opaque(
        typeof value === 'function' ? 'function' : 'other',
        summarize(value, 2),
        this.#values.push(value) - 1,
      );
      this.#byValue.set(value, standIn);
    }
    return standIn;
  };

  readonly revive = ({ id }: Opaque): unknown =>
    id === NEW_FUNCTION.id ? createListener() : this.#values[id];
}
