import type { CallExpression } from 'typescript/ast';
import { calleeName, unwrap } from '../../checker/syntax.ts';
import type { Wrapper } from './wrapper.ts';

export const isTransparent = (call: CallExpression): boolean =>
  /^(?:memo|forwardRef|assign|freeze)$/.test(calleeName(call));

/** `memo`, `forwardRef` and `Object.assign` give their first argument the props as they are. */
export const transparent: Wrapper = (_, call) =>
  isTransparent(call) ? call.arguments.slice(0, 1).map(unwrap) : undefined;
