import type { Wrapper } from './wrapper.ts';

/** These take styles or a value, which would pass for the component's own function. */
export const opaque: Wrapper = (_, { expression }) =>
  /^styled\b|\bcreateContext$/.test(expression.getText()) ? [] : undefined;
