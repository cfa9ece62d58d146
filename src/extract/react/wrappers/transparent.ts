import { unwrap } from '../../checker/syntax.ts';
import type { Wrapper } from './wrapper.ts';

/** `memo`, `forwardRef` and `Object.assign` give their first argument the props as they are. */
export const transparent: Wrapper = (_, call) =>
  /\b(?:memo|forwardRef|assign)$/.test(call.expression.getText())
    ? call.arguments.slice(0, 1).map(unwrap)
    : undefined;
