import * as ast from 'typescript/ast';
import { isDeclarationFile } from '../../../syntax/endings.ts';
import { followConstant, valueSymbol } from '../../checker/constants.ts';
import { declarationsOf, type Scope } from '../../checker/scope.ts';
import { isFunctionNode, onlyResult, unwrap, type FunctionNode } from '../../checker/syntax.ts';
import type { Wrapper } from './wrapper.ts';

/** The function that a call runs, where the project has its source. For `withSize('lg')(Button)` it is the inner one. */
export async function calledFunction(
  scope: Scope,
  { expression }: ast.CallExpression,
): Promise<FunctionNode | undefined> {
  const callee = await followConstant(scope, expression);
  if (ast.isCallExpression(callee)) {
    const outer = callee === unwrap(expression) ? await calledFunction(scope, callee) : undefined;
    const inner = outer && onlyResult(outer);
    return inner && isFunctionNode(inner) ? inner : undefined;
  }
  const symbol = isFunctionNode(callee) ? undefined : await valueSymbol(scope, callee);
  const isSource = symbol?.declarations.some(({ path }) => !isDeclarationFile(path));
  const nodes = symbol && isSource ? await declarationsOf(scope, symbol) : [callee];
  return nodes.filter(isFunctionNode).find(({ body }) => body);
}

/** `noticeFor('orange')`: the component that a function of the project's makes. */
export const factory: Wrapper = async (scope, call) => {
  const called = await calledFunction(scope, call);
  const made = called && onlyResult(called);
  return made && [made];
};
