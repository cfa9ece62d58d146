import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { declarationsOf, remembered, symbolOfType } from '../../checker/scope.ts';
import { hasModifier, nameOf, writtenName } from '../../checker/syntax.ts';
import type { EnumSource } from '../../draft/enums.ts';
import { isLiteral } from '../../project/literals.ts';
import { fileBehind } from '../../project/paths.ts';
import type { TypeScope } from '../dialect.ts';
import type { EnumEntry, Resolver } from './shape.ts';

export const literalShape: Resolver = async (scope, source) => {
  const entry = await entryOf(scope, source);
  return entry && { source, kind: 'enum', entries: [entry] };
};

export function isEntry(type: Type): boolean {
  return type.isLiteralType() && isLiteral(type.value);
}

export async function entryOf(scope: TypeScope, type: Type): Promise<EnumEntry | undefined> {
  if (!type.isLiteralType() || !isLiteral(type.value)) return undefined;
  const symbol = type.flags & TypeFlags.EnumLiteral ? await symbolOfType(scope, type) : undefined;
  if (!symbol) return { value: type.value, declarations: [] };
  // An enum of one member is that member's type.
  const declarations = (await declarationsOf(scope, symbol)).flatMap((node) =>
    ast.isEnumDeclaration(node) ? node.members : [node],
  );
  return {
    value: type.value,
    name: (declarations[0] && nameOf(declarations[0])) ?? symbol.name,
    declarations,
    source: declarations[0] && sourceOfEnum(scope, declarations[0].parent),
  };
}

const sourceOfEnum = remembered((_, declaration: ast.Node): EnumSource => {
  const file = declaration.getSourceFile();
  const around = [declaration];
  for (let node = declaration.parent; node !== file; node = node.parent)
    if (nameOf(node)) around.unshift(node);
  const names = around.map((node) => nameOf(node) ?? '');
  const aliases = file.statements.flatMap((statement) => {
    if (ast.isExportAssignment(statement))
      return writtenName(statement.expression) === names[0] ? ['default'] : [];
    const clause = ast.isExportDeclaration(statement) && !statement.moduleSpecifier && statement.exportClause;
    const listed = clause && ast.isNamedExports(clause) ? [...clause.elements] : [];
    return listed
      .filter(({ propertyName, name }) => writtenName(propertyName ?? name) === names[0])
      .map(nameOf);
  });
  const isExported = hasModifier(around[0] as ast.Node, ast.SyntaxKind.ExportKeyword);
  return { file: fileBehind(file.fileName), names, exportName: isExported ? names[0] : aliases[0] };
});
