import { controlledPairs } from '../../edits/pairs.ts';
import { isPlainObject, type Fields } from '../../values/data.ts';
import type { Patch } from '../../values/patch.ts';
import { summarize } from '../../values/summary.ts';
import type { Binding } from '../storybook/parameters.ts';
import type { Story } from '../storybook/story.ts';
import { editsOf } from '../writes/story-edits.ts';
import { fitsProp, reportedValue, type FedProp } from './reported-value.ts';

const NO_PAIR =
  "Nothing is linked: bind: 'auto' found no pair such as value and onChange. Name one, as in bind: { onPick: 'value' }.";

/** Which callbacks feed which props: as the story says, changed by what was bound or unbound in the panel. */
export class Bindings {
  /** By callback: why its last call wrote nothing. */
  readonly faults = new Map<string, string>();
  readonly #story: Story;

  constructor(story: Story) {
    this.#story = story;
  }

  get all(): Map<string, Binding> {
    const { id, viewMode } = this.#story.context;
    const edited = viewMode === 'story' ? Object.entries(editsOf(id).bind) : [];
    const all = new Map<string, Binding | null>([...this.written, ...edited]);
    return new Map([...all].filter((entry): entry is [string, Binding] => Boolean(entry[1])));
  }

  get note(): string | undefined {
    const isIdle = this.#story.parameters.bind === 'auto' && this.#story.reference && this.written.size === 0;
    return isIdle ? NO_PAIR : undefined;
  }

  /** What one call of a callback writes. Nothing, unless all of it fits. */
  patchesFor(callback: string, args: unknown[], values: Fields): Patch[] {
    const binding = this.all.get(callback);
    if (!binding) return [];
    const propAt = (dotted: string): FedProp => {
      const path = dotted.split('.');
      return {
        reference: this.#story.mappings().has(path[0] ?? '') ? undefined : this.#story.reference,
        path,
        values,
      };
    };
    const refuse = (value: unknown, prop: string): Patch[] => {
      this.faults.set(callback, `Not linked: ${summarize(value)} does not fit ${prop}.`);
      return [];
    };
    this.faults.delete(callback);
    if (typeof binding === 'string') {
      const found = reportedValue(propAt(binding), args);
      return found.fits ? [{ path: binding.split('.'), value: found.value }] : refuse(found.value, binding);
    }
    const result = binding(...args);
    const changes = Object.entries(isPlainObject(result) ? result : {});
    const misfit = changes.find(([prop, value]) => !fitsProp(propAt(prop), value));
    return misfit
      ? refuse(misfit[1], misfit[0])
      : changes.map(([prop, value]) => ({ path: prop.split('.'), value }));
  }

  /** As the story has them. */
  get written(): Map<string, Binding | null> {
    const { bind } = this.#story.parameters;
    const { reference, context } = this.#story;
    if (bind === 'auto') return reference ? controlledPairs(reference, context.initialArgs) : new Map();
    return new Map(Object.entries(isPlainObject(bind) ? bind : {}));
  }
}
