import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol, type Type } from 'typescript/async';
import { declarationsOf, remembered, typeOfSymbol, type Scope } from '../checker/scope.ts';

/** Keywords and literals, which mean the same in every file. */
const PLAIN =
  /^(?:[\s|]*(?:string|number|boolean|null|undefined|any|unknown|true|false|\d+\b|'[^'\\]*'|"[^"\\]*")(?:\[\])?)+$/;

const byText = remembered((_, __: string): { type?: Promise<Type> } => ({}));

/** Most props are written with a plain type, which the checker need be asked for only once. */
export async function typeOfMember(scope: Scope, symbol: Symbol): Promise<Type> {
  const isAsWritten = !(symbol.flags & SymbolFlags.Transient) && symbol.declarations.length === 1;
  const [node] = isAsWritten ? await declarationsOf(scope, symbol) : [];
  const written = node && ast.isPropertySignatureDeclaration(node) ? node.type : undefined;
  const text = written?.getSourceFile().text.slice(written.pos, written.end);
  if (!text || text.length > 200 || !PLAIN.test(text)) return typeOfSymbol(scope, symbol);
  return (byText(scope, `${symbol.flags & SymbolFlags.Optional}${text}`).type ??= typeOfSymbol(
    scope,
    symbol,
  ));
}
