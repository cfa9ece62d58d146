import type { DefaultsFinder } from './finder.ts';

/** `({ size = 'md' }) => …`, and the same at the top of the body. */
export const destructuring: DefaultsFinder = (_, { flow }) =>
  [...flow.destructured].flatMap(([name, { initializer }]) =>
    initializer ? [[name, initializer] as const] : [],
  );
