import * as ast from 'typescript/ast';
import { isClassNode, isFunctionNode, unwrap } from '../../checker/syntax.ts';
import { isSameProp, propDeclarations } from '../same-props.ts';
import type { Wrapper } from './wrapper.ts';

const isCandidate = (node: ast.Node): boolean =>
  isFunctionNode(node) ||
  isClassNode(node) ||
  ast.isCallExpression(node) ||
  ((ast.isIdentifier(node) || ast.isPropertyAccessExpression(node)) &&
    /(?:^|\.)_*\p{Lu}(?![\p{Lu}_\d]+$)[^.]*$/u.test(node.getText()));

/** `withTheme(Button)`. Of several arguments that can be components, it is the one whose props the result has. */
export const higherOrder: Wrapper = async (scope, call) => {
  const candidates = componentArguments(call);
  if (candidates.length < 2) return candidates.length > 0 ? candidates : undefined;
  const [outer, ...inner] = await Promise.all(
    [call, ...candidates].map(async (node) =>
      propDeclarations(scope, await scope.checker.getTypeAtLocation(node)),
    ),
  );
  const best = inner.findIndex((props) =>
    [...(props ?? [])].some(
      ([name, declarations]) => name !== 'children' && isSameProp(declarations, outer?.get(name)),
    ),
  );
  return candidates.slice(Math.max(best, 0)).slice(0, 1);
};

export const componentArguments = (call: ast.CallExpression): ast.Node[] =>
  call.arguments.map(unwrap).filter(isCandidate);
