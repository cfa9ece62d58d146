import { createContext, useContext, type Context } from 'react';

const KEY = Symbol.for('storybook-addon-uniform-props.args');

/** Kept on a global: Vite may bundle the hook's entry apart from the preview's. */
export const ArgsContext = ((globalThis as { [KEY]?: Context<{ proxy: object } | undefined> })[KEY] ??=
  createContext<{ proxy: object } | undefined>(undefined));

/** The story's args as a deep play proxy, for nested writes: `args.user.address.city = 'Oslo'`. */
export function useUniformArgs<Args extends object = Record<string, unknown>>(): Args {
  const story = useContext(ArgsContext);
  if (!story)
    throw new Error(
      'useUniformArgs() works in a story, or in what it renders, where storybook-addon-uniform-props is on.',
    );
  return story.proxy as Args;
}
