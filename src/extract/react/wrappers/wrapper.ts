import * as ast from 'typescript/ast';
import type { CallExpression, Node } from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import { declarationsOf } from '../../checker/scope.ts';
import { isPlatform, type TypeScope } from '../../types/dialect.ts';

/**
 * Looks through one kind of call, to the declarations or the expression of the component behind it.
 * An empty list says that the call is of this kind and that nothing lies behind it.
 */
export type Wrapper = (
  scope: TypeScope,
  call: CallExpression,
) => Node[] | undefined | Promise<Node[] | undefined>;

export async function valueDeclarations(scope: TypeScope, symbol: Symbol | undefined): Promise<Node[]> {
  if (!symbol || isPlatform(scope, symbol)) return [];
  return (await declarationsOf(scope, symbol)).filter(
    (node) => !ast.isInterfaceDeclaration(node) && !ast.isTypeAliasDeclaration(node),
  );
}
