/** The global under which React's preview offers its hook, so that the main entry need not import React. */
export const ARGS_HOOK = Symbol.for('storybook-addon-uniform-props.args-hook');

export type ArgsHook = () => { proxy: object } | undefined;

/** The story's args as a deep play proxy, for nested writes: `args.user.address.city = 'Oslo'`. */
export function useUniformArgs<Args extends object = Record<string, unknown>>(): Args {
  const story = (globalThis as { [ARGS_HOOK]?: ArgsHook })[ARGS_HOOK]?.();
  if (!story)
    throw new Error(
      'useUniformArgs() works in a story of React, or in what it renders, where storybook-addon-uniform-props is on.',
    );
  return story.proxy as Args;
}
