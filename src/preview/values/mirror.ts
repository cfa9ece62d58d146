import { HookList } from '../../inspection/hooks.ts';
import { backstageOf, infer } from '../../inspection/infer.ts';
import type { PlayHooks, PlayPlugin } from '../../inspection/types.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { setOwn, type Fields } from '../../reference/values.ts';
import { changedArgs, isSameArgs } from './args.ts';

/** A story's args behind a play proxy: values go in with `load`, and what is written comes out with `takeWrites`. */
export class Mirror {
  readonly reference: ReferenceLike;
  readonly plugins?: PlayPlugin[];
  readonly proxy: Fields;
  readonly hooks: HookList;
  readonly #plain: () => object;
  readonly #instance: Fields = {};
  #refresh?: () => void;
  /** The proxy's values when they were last in step with the args. */
  #agreed: Fields = {};

  /** The addon's own `hooks` run before those of the story's `plugins`. */
  constructor(reference: ReferenceLike, values: Fields, hooks: PlayHooks, plugins?: PlayPlugin[]) {
    this.reference = reference;
    this.plugins = plugins;
    this.#fill(values);
    const own: PlayPlugin = {
      name: 'storybook-channel',
      setup: (context) => {
        this.#refresh = context.refresh;
        context.registerHooks(hooks);
      },
    };
    this.proxy = infer(reference, this.#instance).play({ plugins: [own, ...(plugins ?? [])] });
    ({ hooks: this.hooks, plain: this.#plain } = backstageOf(this.proxy));
  }

  /** As plain values. */
  get values(): Fields {
    return this.#plain() as Fields;
  }

  load(values: Fields): void {
    if (isSameArgs(this.#agreed, values)) return;
    this.#fill(values);
    this.#refresh?.();
  }

  /** The top-level args that have been written through the proxy since the last call. */
  takeWrites(): Fields {
    const { values } = this;
    const writes = changedArgs(this.#agreed, values);
    this.#agreed = { ...values };
    return writes;
  }

  #fill(values: Fields): void {
    for (const name of Object.keys(this.#instance)) delete this.#instance[name];
    for (const name of Object.keys(values)) setOwn(this.#instance, name, values[name]);
    this.#agreed = values;
  }
}
