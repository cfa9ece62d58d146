import { ownValue, type Fields } from '../../reference/values.ts';

interface Step {
  before: Fields;
  after: Fields;
  /** Set while further keystrokes in the same field may join this step. */
  typing?: { field: string; at: number };
}

const MOST_STEPS = 200;
const TYPING_PAUSE_MS = 1000;

/** The panel's edits, as the top-level args that each one changed. */
export class History {
  #done: Step[] = [];
  #undone: Step[] = [];

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  record(current: Fields, after: Fields, typedField?: string): void {
    if (Object.keys(after).length === 0) return;
    const before = Object.fromEntries(Object.keys(after).map((name) => [name, ownValue(current, name)]));
    const typing = typedField === undefined ? undefined : { field: typedField, at: performance.now() };
    const last = this.#done.at(-1);
    if (
      last?.typing &&
      typing &&
      last.typing.field === typing.field &&
      typing.at - last.typing.at < TYPING_PAUSE_MS
    ) {
      Object.assign(last, {
        before: { ...before, ...last.before },
        after: { ...last.after, ...after },
        typing,
      });
    } else {
      this.#done = [...this.#done.slice(1 - MOST_STEPS), { before, after, typing }];
    }
    this.#undone = [];
  }

  undo(): Fields {
    return this.#move(this.#done, this.#undone)?.before ?? {};
  }

  redo(): Fields {
    return this.#move(this.#undone, this.#done)?.after ?? {};
  }

  #move(from: Step[], to: Step[]): Step | undefined {
    const step = from.pop();
    if (step) to.push({ ...step, typing: undefined });
    return step;
  }
}
