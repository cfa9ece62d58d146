import type { Fields } from '../../values/data.ts';
import type { Context, InternalContext } from './context.ts';

export type StoryFunction<Rendered> = (update?: object) => Rendered;

/** Storybook's own bound on hooks that set state while rendering. */
const MOST_PASSES = 25;

/**
 * Runs the rest of a story outside Storybook's own render, as Storybook would. Its hooks need a
 * context, and it drops theirs after each render. `useArgs` sees the `newer` args, if there are any.
 */
export function runStory<Rendered>(
  story: StoryFunction<Rendered>,
  context: Context,
  update: object,
  newer?: Fields,
): Rendered {
  const { hooks } = context as InternalContext;
  const current = hooks.currentContext as Context | null;
  if (!current || newer) hooks.currentContext = { ...(current ?? context), ...(newer && { args: newer }) };
  let rendered: Rendered;
  let passes = 0;
  do {
    hooks.hasUpdates = false;
    rendered = story(update);
  } while (hooks.hasUpdates && (passes += 1) < MOST_PASSES);
  return rendered;
}
