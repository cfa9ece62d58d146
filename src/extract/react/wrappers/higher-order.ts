import * as ast from 'typescript/ast';
import { isClassNode, isFunctionNode, unwrap } from '../../checker/syntax.ts';
import type { Wrapper } from './wrapper.ts';

const isCandidate = (node: ast.Node): boolean =>
  isFunctionNode(node) ||
  isClassNode(node) ||
  ast.isCallExpression(node) ||
  ((ast.isIdentifier(node) || ast.isPropertyAccessExpression(node)) &&
    /(?:^|\.)_*\p{Lu}(?![\p{Lu}_\d]+$)[^.]*$/u.test(node.getText()));

/** `withTheme(Button)`: the first argument that can be a component. */
export const higherOrder: Wrapper = (_, call) => {
  const wrapped = call.arguments.map(unwrap).find(isCandidate);
  return wrapped && [wrapped];
};
