import * as ast from 'typescript/ast';
import { SymbolFlags } from 'typescript/async';
import { followAlias, symbolAt } from '../../checker/scope.ts';
import { findDescendants, nameOf } from '../../checker/syntax.ts';
import { valueDeclarations, type Wrapper } from './wrapper.ts';

/** `lazy(() => import('./A'))`, or with `.then((module) => ({ default: module.A }))`. */
export const lazy: Wrapper = async (scope, call) => {
  if (!/\b(?:lazy|dynamic|loadable)$/.test(call.expression.getText())) return undefined;
  const renamed = findDescendants(call, ast.isPropertyAssignment).find(
    (property) => nameOf(property) === 'default',
  );
  if (renamed) return [renamed];
  const specifier = findDescendants(call, ast.isCallExpression).find(
    ({ expression }) => expression.kind === ast.SyntaxKind.ImportKeyword,
  )?.arguments[0];
  const module = specifier && (await symbolAt(scope, specifier));
  const exported =
    module && module.flags & SymbolFlags.ValueModule
      ? await scope.checker.getMemberInModuleExports(module, 'default')
      : undefined;
  return valueDeclarations(scope, exported && (await followAlias(scope, exported)));
};
