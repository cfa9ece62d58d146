import type { HookList } from '../../inspection/hooks.ts';
import { backstageOf, infer } from '../../inspection/infer.ts';
import type { PlayPlugin } from '../../inspection/types.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { changedArgs, isSameArgs } from '../../values/args.ts';
import { setOwn, valueAt, type Fields, type Path } from '../../values/data.ts';

/** A story's args as `infer(reference, args).play()` gives them to the story and its plugins. */
export class PlayProxy {
  readonly proxy: Fields;
  readonly hooks: HookList;
  readonly #plain: () => object;
  readonly #instance: Fields = {};
  #refresh?: () => void;
  /** Its values before the writes that have not been taken. */
  #shown: Fields = {};
  #isTelling = false;

  constructor(reference: ReferenceLike, values: Fields, onWrite: () => void, plugins: PlayPlugin[] = []) {
    this.show(values);
    const own: PlayPlugin = {
      name: 'storybook-channel',
      setup: ({ refresh, registerHooks }) => {
        this.#refresh = refresh;
        registerHooks({ set: () => void (this.#isTelling || onWrite()) });
      },
    };
    this.proxy = infer(reference, this.#instance).play({ plugins: [own, ...plugins] });
    ({ hooks: this.hooks, plain: this.#plain } = backstageOf(this.proxy));
  }

  show(values: Fields): void {
    if (isSameArgs(this.#shown, values)) return;
    for (const name of Object.keys(this.#instance)) delete this.#instance[name];
    for (const name of Object.keys(values)) setOwn(this.#instance, name, values[name]);
    this.#shown = values;
    this.#refresh?.();
  }

  /** The top-level args that have been written through the proxy since the last call. */
  takeWrites(): Fields {
    const before = this.#shown;
    this.#shown = { ...this.#plain() };
    return changedArgs(before, this.#shown);
  }

  /** Of changes that were not made through the proxy. */
  tellPlugins(paths: Path[], before: Fields): void {
    this.#isTelling = true;
    try {
      for (const path of paths)
        this.hooks.fire((hooks) =>
          hooks.set?.(path.join('.'), valueAt(before, path), valueAt(this.#shown, path)),
        );
    } finally {
      this.#isTelling = false;
    }
  }
}
