import { apply } from '../../edits/apply.ts';
import { targetIn, UNEDITED, type Edits, type TargetEdits } from '../../edits/edits.ts';
import { DATA, type Base } from '../../edits/target.ts';
import { NO_REFERENCE, referenceIn } from '../../reference/attached.ts';
import { withProps } from '../../reference/inherited.ts';
import { nodesAt } from '../../reference/navigate.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { registry, whenFilled, type Slot } from '../../registry/index.ts';
import type { Fields } from '../../values/data.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import { remount } from '../storybook/internals.ts';
import type { Story } from '../storybook/story.ts';
import { typesInfo, typesSources, type Target, type View } from '../targets/target.ts';
import { editsOf } from '../writes/story-edits.ts';
import { withInferred } from './inferred.ts';
import { putData, writtenData } from './parameters.ts';

/** A `play` takes the focus, so it waits for a pause in the typing. */
const PAUSE_MS = 50;
const PAUSE_BEFORE_PLAY_MS = 600;

const UNTYPED =
  'It has no type in the story’s file, so its rows come from its value. An annotation or a satisfies gives it one.';

/** By Storybook's object of a story's parameters, which is another when its file has changed. */
const states = new WeakMap<object, { values: Fields; applied: TargetEdits }>();

const targets = new WeakMap<Story, DataTarget>();

export function dataOf({ story }: { story: Story }): DataTarget {
  if (!targets.has(story)) targets.set(story, new DataTarget(story));
  return targets.get(story) as DataTarget;
}

/** The parameters that a story names as its data. */
export class DataTarget implements Target {
  readonly id = DATA;
  readonly #story: Story;
  #typed?: { sources: unknown[]; reference?: ReferenceLike };
  #timer?: ReturnType<typeof setTimeout>;

  constructor(story: Story) {
    this.#story = story;
  }

  get #state(): { values: Fields; applied: TargetEdits } {
    const { parameters } = this.#story.context;
    if (!states.has(parameters))
      states.set(parameters, { values: asData(writtenData(parameters)), applied: UNEDITED });
    return states.get(parameters) as { values: Fields; applied: TargetEdits };
  }

  get base(): Base {
    return { target: DATA, values: this.#state.values };
  }

  get isEmpty(): boolean {
    return Object.keys(this.#state.values).length === 0;
  }

  get slots(): Slot[] {
    return [registry().data?.get(this.#story.context.moduleExport as object) ?? []].flat();
  }

  /** Of those of its values that have a type. */
  get reference(): ReferenceLike | undefined {
    const sources = [this.slots.map(referenceIn)[0], this.#state.values] as const;
    if (!this.#typed?.sources.every((source, at) => source === sources[at])) {
      const [whole, values] = sources;
      const isOwn = whole?.definitions[0]?.properties.every(({ name }) => name in values);
      const reference = isOwn
        ? whole
        : whole && withProps(whole, (props) => props.filter(({ name }) => name in values));
      this.#typed = { sources: [...sources], reference };
    }
    return this.#typed.reference;
  }

  whenTyped(): Promise<void> {
    return whenFilled(() => this.slots[0]);
  }

  /** The values that some edits make of it, as the story is to get them. */
  valuesWith(edits: Edits): Fields {
    return fromData(apply(this.base, edits));
  }

  /** Gives the story's parameters the edited values. False if they have them. */
  follow(edits: Edits): boolean {
    const state = this.#state;
    const own = targetIn(edits, DATA);
    if (state.applied === own) return false;
    state.applied = own;
    putData(this.#story.context.parameters, this.valuesWith(edits));
    return true;
  }

  /** A store that is made of the data has to begin anew, so the story is mounted anew. */
  render(edits: Edits): void {
    const { context } = this.#story;
    if (!this.follow(edits)) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => remount(context), context.playFunction ? PAUSE_BEFORE_PLAY_MS : PAUSE_MS);
  }

  view(): View {
    const { base, reference, slots } = this;
    const initial = base.values;
    const isReading = slots.some(({ load }) => load);
    const untyped = Object.keys(initial).filter(
      (name) => !isReading && nodesAt(reference ?? NO_REFERENCE, [name]).length === 0,
    );
    return {
      initial,
      values: apply(base, editsOf(this.#story.context.id)),
      sources: [...typesSources(reference, slots), initial],
      info: () => ({
        ...typesInfo(
          untyped.length > 0 ? withInferred(reference ?? NO_REFERENCE, initial) : reference,
          slots,
        ),
        hasComponent: true,
        subcomponents: {},
        initial,
        authored: { argTypes: {}, matched: {} },
        canSave: false,
      }),
      status: {
        bindings: {},
        hidden: [],
        supplied: [],
        notes: Object.fromEntries(untyped.map((name) => [name, UNTYPED])),
      },
    };
  }
}
