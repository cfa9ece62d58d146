import { isEnumDeclaration } from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { declarationsOf, symbolOfType } from '../../checker/scope.ts';
import { nameOf } from '../../checker/syntax.ts';
import { isLiteral } from '../../project/literals.ts';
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
    isEnumDeclaration(node) ? node.members : [node],
  );
  return {
    value: type.value,
    name: (declarations[0] && nameOf(declarations[0])) ?? symbol.name,
    declarations,
  };
}
