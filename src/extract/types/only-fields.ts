import * as ast from 'typescript/ast';
import { ObjectFlags, type Type } from 'typescript/async';
import { declarationsOf, remembered, symbolOfType } from '../checker/scope.ts';

/** Whether a type is written as fields and nothing else, which spares asking for signatures and indexes. */
export const hasOnlyFields = remembered(async (scope, type: Type): Promise<boolean> => {
  if (!type.isObjectType()) return false;
  const symbol =
    type.objectFlags & (ObjectFlags.Anonymous | ObjectFlags.Interface)
      ? await symbolOfType(scope, type)
      : undefined;
  const isCandidate = symbol?.declarations.every(
    ({ kind }) => kind === ast.SyntaxKind.TypeLiteral || kind === ast.SyntaxKind.InterfaceDeclaration,
  );
  const nodes = symbol && isCandidate ? await declarationsOf(scope, symbol) : [];
  const isPlain = (node: ast.Node): boolean =>
    (ast.isTypeLiteralNode(node) || (ast.isInterfaceDeclaration(node) && !node.heritageClauses)) &&
    node.members.every(
      (member) => ast.isPropertySignatureDeclaration(member) && !ast.isComputedPropertyName(member.name),
    );
  return nodes.length > 0 && nodes.length === symbol?.declarations.length && nodes.every(isPlain);
});
