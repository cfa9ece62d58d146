import { withArgTypes } from '../../reference/arg-types/index.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields } from '../../reference/values.ts';
import { withChanges, withMappings } from '../../values/args.ts';
import { authoredOf } from '../panel/rows.ts';
import { Session } from '../session.ts';
import { writtenArgTypes } from '../storybook/arg-types.ts';
import { COPY, mappingsOf, type Context } from '../storybook/internals.ts';
import { hiddenFieldsOf } from '../storybook/rendering.ts';
import { NO_REFERENCE, Story } from '../storybook/story.ts';
import { canvasCopier } from './canvas-copier.ts';
import type { Copier } from './copier.ts';

/** The context of a copy of a story: with these args in the place of the story's, its own element, and its own hooks. */
export function copyContext(
  context: Context,
  changes: Fields,
  own: Pick<Context, 'canvasElement' | 'hooks' | 'abortSignal'>,
  renderAgain = (): void => undefined,
): Context {
  const mapped = withMappings(changes, mappingsOf(context));
  const copy = {
    ...context,
    ...hiddenFieldsOf(context),
    ...own,
    [COPY]: renderAgain,
    parameters: withoutSnippet(context.parameters),
    args: withChanges(context.args, mapped),
    unmappedArgs: withChanges(context.unmappedArgs ?? context.args, changes),
  };
  return Object.assign(copy, { context: copy });
}

/** Storybook would print each copy's code for the Code panel, and wait for the server to do so. */
export function withoutSnippet(parameters: Context['parameters']): Context['parameters'] {
  const docs = Reflect.get(parameters, 'docs') as Fields | undefined;
  return Object.assign({}, parameters, { docs: { ...docs, source: { type: 'code', code: '' } } });
}

export const newHooks = ({ hooks }: Context): Context['hooks'] =>
  new (hooks.constructor as new () => Context['hooks'])();

/** Runs the loaders and `beforeEach` for a copy, and gives what undoes those. Storybook's own loader clears the mocks, unless `keepsMocks`. */
export async function prepare(copy: Context, keepsMocks: boolean): Promise<() => Promise<void>> {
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

export const copierOf = async ({ framework }: Session): Promise<Copier> =>
  (await framework.copier?.()) ?? canvasCopier();

/** The types that a story has, with its `argTypes` laid over them. */
export async function authoredReference(context: Context): Promise<ReferenceLike> {
  const [{ id, initialArgs: values }, story] = [context, new Story(context)];
  const [argTypes] = await Promise.all([writtenArgTypes(id), story.whenTyped()]);
  const reference = story.reference ?? NO_REFERENCE;
  return withArgTypes(reference, authoredOf({ context, reference, argTypes, values }), values);
}
