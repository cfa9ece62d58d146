import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol, type Type } from 'typescript/async';
import { declarationsOf, remembered, typeOfSymbol, type Scope } from '../checker/scope.ts';
import { hasModifier } from '../checker/syntax.ts';

/** Keywords and literals, which mean the same in every file. */
const PLAIN =
  /^(?:[\s|]*(?:string|number|boolean|null|undefined|any|unknown|true|false|\d+\b|'[^'\\]*'|"[^"\\]*")(?:\[\])?)+$/;

const byText = remembered((_, __: string): { type?: Promise<Type> } => ({}));

/** Most props are written with a plain type, which the checker need be asked for only once. */
export async function typeOfMember(scope: Scope, symbol: Symbol): Promise<Type> {
  const isAsWritten = !(symbol.flags & SymbolFlags.Transient) && symbol.declarations.length === 1;
  const [node] = isAsWritten ? await declarationsOf(scope, symbol) : [];
  const text = node && writtenType(node);
  if (!text || text.length > 200 || !PLAIN.test(text)) return typeOfSymbol(scope, symbol);
  return (byText(scope, `${symbol.flags & SymbolFlags.Optional}${text}`).type ??= typeOfSymbol(
    scope,
    symbol,
  ));
}

/** A field that starts as `false` counts as written `boolean`. */
function writtenType(member: ast.Node): string | undefined {
  if (!ast.isPropertySignatureDeclaration(member) && !ast.isPropertyDeclaration(member)) return undefined;
  const { type, initializer } = member;
  if (type) return member.getSourceFile().text.slice(type.pos, type.end);
  const isSwitch =
    initializer?.kind === ast.SyntaxKind.FalseKeyword && !hasModifier(member, ast.SyntaxKind.ReadonlyKeyword);
  return isSwitch ? ' boolean' : undefined;
}
