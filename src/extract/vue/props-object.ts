import * as ast from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import { joined, type Api } from '../api/api.ts';
import { callSignaturesOf, declarationsOf, typeOfSymbol } from '../checker/scope.ts';
import { isFunctionNode, onlyResult, unwrap } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';
import { looksLikeProps, runtimeProps } from './runtime-props.ts';

/** An object of props that stands alone, or a function that returns one. */
export async function apiOfPropsObject(scope: TypeScope, symbol: Symbol): Promise<Api | undefined> {
  const own = await typeOfSymbol(scope, symbol);
  const [signature] = await callSignaturesOf(scope, own);
  const type = signature ? await signature.getReturnType() : own;
  const [declaration] = await declarationsOf(scope, symbol);
  const written =
    declaration && ast.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const value = written && unwrap(written);
  const node = value && isFunctionNode(value) ? onlyResult(value) : value;
  return (await looksLikeProps(scope, type)) ? joined([await runtimeProps(scope, node, type)]) : undefined;
}
