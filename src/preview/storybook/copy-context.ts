import { changedArgs, withChanges, withMappings } from '../../values/args.ts';
import type { Fields } from '../../values/data.ts';
import { asData, fromData } from '../../values/editable-data.ts';
import { COPY, type Context, type InternalContext } from './context.ts';
import type { Copy } from './copier.ts';
import { mappingsOf } from './internals.ts';
import { hiddenFieldsOf } from './rendering.ts';

/** One mount of a copy of a story, with its own element, its own hooks and its own end. */
export class CopyMount {
  readonly canvasElement: HTMLElement;
  readonly #hooks: InternalContext['hooks'];
  readonly #end = new AbortController();
  readonly signal = this.#end.signal;

  constructor(context: Context, canvasElement: HTMLElement) {
    this.canvasElement = canvasElement;
    this.#hooks = new (
      (context as InternalContext).hooks.constructor as new () => InternalContext['hooks']
    )();
  }

  /** The context of a render with these args on screen, as data. */
  contextFor(context: Context, screen: Fields, renderAgain: () => void): Context {
    const unmapped = context.unmappedArgs ?? context.args;
    const changes = fromData(changedArgs(asData(unmapped), screen));
    const copy = {
      ...context,
      ...hiddenFieldsOf(context),
      canvasElement: this.canvasElement,
      hooks: this.#hooks,
      abortSignal: this.signal,
      [COPY]: renderAgain,
      parameters: withoutSnippet(context.parameters),
      args: withChanges(context.args, withMappings(changes, mappingsOf(context))),
      unmappedArgs: withChanges(unmapped, changes),
    };
    return Object.assign(copy, { context: copy });
  }

  /** Storybook runs the effects of its own hooks when a story has rendered. */
  runEffects({ id }: Context): void {
    this.#hooks.renderListener(id);
  }

  async end(copy: Copy): Promise<void> {
    this.#end.abort();
    await copy.unmount();
    this.#hooks.clean();
  }
}

/** Storybook would print each copy's code for the Code panel, and wait for the server to do so. */
export function withoutSnippet(parameters: Context['parameters']): Context['parameters'] {
  const docs = Reflect.get(parameters, 'docs') as Fields | undefined;
  return Object.assign({}, parameters, { docs: { ...docs, source: { type: 'code', code: '' } } });
}

/** Runs the loaders and `beforeEach` for a copy, and gives what undoes those. Storybook's own loader clears the mocks, unless `keepsMocks`. */
export async function prepare(context: Context, keepsMocks: boolean): Promise<() => Promise<void>> {
  const copy = context as InternalContext;
  const { parameters } = copy;
  const test = {
    ...Reflect.get(parameters, 'test'),
    restoreMocks: false,
    clearMocks: false,
    mockReset: false,
  };
  if (keepsMocks) copy.parameters = { ...parameters, test } as Context['parameters'];
  copy.loaded = await copy.applyLoaders(copy);
  const cleanups = (await copy.applyBeforeEach?.(copy)) ?? [];
  copy.parameters = parameters;
  return async () => {
    for (const cleanup of cleanups.toReversed()) await cleanup();
  };
}
