import type { Fields } from '../../reference/values.ts';
import type { Context } from './internals.ts';

export type StoryFunction<Rendered> = (update?: object) => Rendered;

/** Storybook's own bound on hooks that set state while rendering. */
const MOST_PASSES = 25;

/**
 * Runs the rest of a story outside Storybook's own render, as Storybook would. Its hooks need a
 * context, and it drops theirs after each render. `args` is what `useArgs` is to see, if newer.
 */
export function runStory<Rendered>(
  story: StoryFunction<Rendered>,
  context: Context,
  update: object,
  args: Fields,
  isNewer: boolean,
): Rendered {
  const { hooks } = context;
  const current = hooks.currentContext as Context | null;
  if (!current || isNewer) hooks.currentContext = { ...(current ?? context), args: { ...args } };
  let rendered: Rendered;
  let passes = 0;
  do {
    hooks.hasUpdates = false;
    rendered = story(update);
  } while (hooks.hasUpdates && (passes += 1) < MOST_PASSES);
  return rendered;
}
