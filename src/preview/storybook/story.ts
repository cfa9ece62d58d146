import { isReference, referenceOf, slotOf, type Slot } from '../../reference/registry.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields } from '../../reference/values.ts';
import type { UniformPropsParameters } from '../parameters.ts';
import type { Given } from '../values/story-values.ts';
import {
  followsStore,
  isHeldByPlay,
  mappingsOf,
  storeBeforeRender,
  storedArgs,
  storeQuietly,
  updateArgs,
  type Context,
} from './internals.ts';
import { isPreparedByArgs } from './preparation.ts';

export const NO_REFERENCE: ReferenceLike = { title: '', definitions: [] };

/** A story as Storybook has it, by the context of its latest render. */
export class Story {
  context: Context;
  /** The context of a render whose loaders are running, for a change that is to be in that render. */
  preparing?: Context;

  constructor(context: Context) {
    this.context = context;
  }

  get parameters(): UniformPropsParameters {
    return this.context.parameters.uniformProps ?? {};
  }

  get reference(): ReferenceLike | undefined {
    const { reference } = this.parameters;
    return isReference(reference) ? reference : referenceOf(this.context.component);
  }

  /** Where the Reference comes from, unless the story supplies it. */
  get slot(): Slot | undefined {
    return isReference(this.parameters.reference) ? undefined : slotOf(this.context.component);
  }

  get given(): Given {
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

  readonly waitsForLoaders = (): boolean => isPreparedByArgs(this.context) && !isHeldByPlay(this.context);

  readonly tellStorybook = (args: Fields, from: 'panel' | 'link' | 'story'): void => {
    // The project's loaders have run beside ours. If they read the args, they must run again.
    if (from === 'link' && this.preparing && !this.waitsForLoaders()) storeBeforeRender(this.preparing, args);
    else if (from === 'story' && isHeldByPlay(this.context)) storeQuietly(this.context, args);
    else updateArgs(this.context, args);
  };
}
