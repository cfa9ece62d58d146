import * as ast from 'typescript/ast';
import type { Scope } from '../../checker/scope.ts';
import { findDescendants, isClassNode, isFunctionNode, nameOf, unwrap } from '../../checker/syntax.ts';
import { isSameProp, propDeclarations } from '../same-props.ts';
import { calledFunction } from './factory.ts';
import type { Wrapper } from './wrapper.ts';

const isCandidate = (node: ast.Node): boolean =>
  isFunctionNode(node) ||
  isClassNode(node) ||
  ast.isCallExpression(node) ||
  ((ast.isIdentifier(node) || ast.isPropertyAccessExpression(node)) &&
    /(?:^|\.)_*\p{Lu}(?![\p{Lu}_\d]+$)[^.]*$/u.test(node.getText()));

/** `withTheme(Button)`. Of several arguments that can be components, it is the one that is given the props, else the one whose props the result has. */
export const higherOrder: Wrapper = async (scope, call) => {
  const candidates = componentArguments(call);
  if (candidates.length < 2) return candidates.length > 0 ? candidates : undefined;
  const receivers = (await spreadOn(scope, call)).filter((node) => candidates.includes(node));
  if (receivers.length > 0) return receivers.length === 1 ? receivers : [];
  const [outer, ...inner] = await Promise.all(
    [call, ...candidates].map(async (node) =>
      propDeclarations(scope, await scope.checker.getTypeAtLocation(node)),
    ),
  );
  const fitting = candidates.filter((_, index) =>
    [...(inner[index] ?? [])].some(
      ([name, declarations]) => name !== 'children' && isSameProp(declarations, outer?.get(name)),
    ),
  );
  return fitting.length > 1 ? [] : [...fitting, ...candidates].slice(0, 1);
};

/** The arguments that the called function's source renders with a spread. */
async function spreadOn(scope: Scope, call: ast.CallExpression): Promise<ast.Node[]> {
  const called = await calledFunction(scope, call);
  if (!called) return [];
  const tags = findDescendants(called, ast.isJsxSpreadAttribute, '...').map(({ parent }) =>
    (parent.parent as ast.JsxOpeningElement).tagName.getText(),
  );
  return call.arguments
    .filter((_, index) => called.parameters[index] && tags.includes(nameOf(called.parameters[index]) ?? ''))
    .map(unwrap);
}

export const componentArguments = (call: ast.CallExpression): ast.Node[] =>
  call.arguments.map(unwrap).filter(isCandidate);
