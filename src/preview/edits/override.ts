import type { Edit } from '../../edits/edit.ts';
import { ownValue } from '../../reference/values.ts';
import { admit, type References } from '../../edits/admit.ts';
import { findMarks } from '../../edits/marks.ts';

interface Outcome {
  value: unknown;
  /** The dotted paths of the edits that found no place, and of those that a link may not make. */
  lost: string[];
  refused: string[];
}

/**
 * The edits of one prop of an element. They are made anew on each value that it is given, so every copy
 * of the element, and every render, keeps its own in the fields that were not edited.
 */
export class Override {
  readonly name: string;
  /** With marks in the place of indexes. */
  readonly edits: Edit[];
  /** Some copy of the element had no place for one of them. */
  isPartial = false;
  readonly #references?: References;
  readonly #ofObjects = new WeakMap<object, Outcome>();
  readonly #ofScalars = new Map<unknown, Outcome>();

  /** Edits from a link come with the `references` that they must fit. */
  constructor(name: string, edits: Edit[], references?: References) {
    this.name = name;
    this.edits = edits;
    this.#references = references;
  }

  /** Notes the value that the edits were taken from. Made anew, its added items would be others to the panel. */
  madeOf(given: unknown, value: unknown): this {
    this.#outcomesLike(given).set(given, { value, lost: [], refused: [] });
    return this;
  }

  /** The same value for the same data, so that a render with no change passes on no new object. */
  over(given: unknown): Outcome {
    const known = this.#outcomesLike(given);
    let outcome = known.get(given);
    if (!outcome) {
      const initial = { [this.name]: given };
      const { edits, lost } = findMarks(initial, this.edits);
      const { values, refused } = admit(initial, edits, this.#references);
      outcome = { value: ownValue(values, this.name), lost, refused };
      this.isPartial ||= lost.length + refused.length > 0;
      known.set(given, outcome);
    }
    return outcome;
  }

  #outcomesLike(given: unknown): Map<unknown, Outcome> {
    return (Object(given) === given ? this.#ofObjects : this.#ofScalars) as Map<unknown, Outcome>;
  }
}
