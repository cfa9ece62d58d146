import { isReference, NO_REFERENCE, referenceOf } from '../../reference/attached.ts';
import type { withStoryTypes } from '../../reference/story-types.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { loadNow, slotOf, whenLoaded, type Slot } from '../../registry/index.ts';
import type { Fields } from '../../values/data.ts';
import type { RenderInput } from '../values/story-values.ts';
import type { Context } from './context.ts';
import { followsStore, isHeldByPlay, mappingsOf, storedArgs, storeQuietly, updateArgs } from './internals.ts';
import type { UniformPropsParameters } from './parameters.ts';

/** Loaded for the first story that types its own args. */
let join: typeof withStoryTypes | undefined;

/** A story as Storybook has it, by the context of its latest render. */
export class Story {
  context: Context;

  constructor(context: Context) {
    this.context = context;
  }

  get parameters(): UniformPropsParameters {
    return this.context.parameters.uniformProps ?? {};
  }

  /** The component's, with the types that the story gives its args. */
  get reference(): ReferenceLike | undefined {
    const { reference } = this.parameters;
    const [component, story] = this.#holders.map(referenceOf);
    return isReference(reference) ? reference : (join?.(component, story) ?? component ?? story);
  }

  /** Where the Reference comes from, unless the story supplies it: the component's slot, then the story's. */
  get slots(): Slot[] {
    return isReference(this.parameters.reference)
      ? []
      : this.#holders.flatMap((holder) => slotOf(holder) ?? []);
  }

  get isReading(): boolean {
    return this.lacksJoin || this.slots.some(({ load }) => load);
  }

  async whenTyped(): Promise<void> {
    await Promise.all([this.loadJoin(), ...this.#holders.map(whenLoaded)]);
  }

  /** Loads the code that lays the story's own types over its component's, if it has any. */
  async loadJoin(): Promise<void> {
    if (this.lacksJoin) join = (await import('../../reference/story-types.ts')).withStoryTypes;
  }

  /** Holds the page until its types have been read. */
  loadTypes(): void {
    this.#holders.forEach(loadNow);
  }

  get lacksJoin(): boolean {
    return !join && slotOf(this.context.moduleExport) !== undefined;
  }

  get #holders(): unknown[] {
    return [this.context.component, this.context.moduleExport];
  }

  get given(): RenderInput {
    const { context, reference = NO_REFERENCE, parameters } = this;
    const { args, unmappedArgs: unmapped, abortSignal: mount } = context;
    return {
      args,
      unmapped,
      mount,
      followsStore: followsStore(context),
      reference,
      plugins: parameters.plugins,
    };
  }

  readonly stored = (): Fields => storedArgs(this.context);

  readonly mappings = (): Map<string, Fields> => mappingsOf(this.context);

  readonly tellStorybook = (args: Fields, from: 'panel' | 'story'): void => {
    if (from === 'story' && isHeldByPlay(this.context)) storeQuietly(this.context, args);
    else updateArgs(this.context, args);
  };
}
