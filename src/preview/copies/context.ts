import { withArgTypes } from '../../reference/arg-types/index.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import type { Fields } from '../../reference/values.ts';
import { withChanges, withMappings } from '../../values/args.ts';
import { authoredOf } from '../panel/rows.ts';
import { writtenArgTypes } from '../storybook/arg-types.ts';
import { COPY, mappingsOf, type Context } from '../storybook/internals.ts';
import { hiddenFieldsOf } from '../storybook/rendering.ts';
import { NO_REFERENCE, Story } from '../storybook/story.ts';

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
    args: withChanges(context.args, mapped),
    unmappedArgs: withChanges(context.unmappedArgs ?? context.args, changes),
  };
  return Object.assign(copy, { context: copy });
}

export const newHooks = ({ hooks }: Context): Context['hooks'] =>
  new (hooks.constructor as new () => Context['hooks'])();

/** One of Storybook's own loaders would clear the mocks, which the copy shares with the story. */
export async function loadFor(copy: Context): Promise<void> {
  const test = {
    ...Reflect.get(copy.parameters, 'test'),
    restoreMocks: false,
    clearMocks: false,
    mockReset: false,
  };
  const parameters = { ...copy.parameters, test };
  copy.loaded = await copy.applyLoaders({ ...copy, parameters });
}

/** The types that a story has, with its `argTypes` laid over them. */
export async function authoredReference(context: Context): Promise<ReferenceLike> {
  const [{ id, initialArgs: values }, story] = [context, new Story(context)];
  const [argTypes] = await Promise.all([writtenArgTypes(id), story.whenTyped()]);
  const reference = story.reference ?? NO_REFERENCE;
  return withArgTypes(reference, authoredOf({ context, reference, argTypes, values }), values);
}
