import { SymbolFlags, TypeFlags, type Type } from 'typescript/async';
import { isBuiltIn } from '../../checker/built-ins.ts';
import { aliasOfType, partsOf, printed, symbolOfType } from '../../checker/scope.ts';
import { isFrameworkType, isFromFramework, isPlatform, type TypeScope } from '../dialect.ts';
import type { Resolver } from './shape.ts';

const SAME_MEMBERS = /^(?:Partial|Required|Readonly|Omit|NonNullable)$/;

/** The framework's, the DOM's and the language's own types keep their names. Their handlers are functions like any other. */
export const platformShape: Resolver = async (scope, source) => {
  const type = await platformName(scope, source);
  if (!type) return undefined;
  const renamed = scope.dialect.renamed.get(
    ((await symbolOfType(scope, source)) ?? (await aliasOfType(scope, source)))?.name ?? '',
  );
  const signature = renamed?.type === type ? renamed.signature : await printed(scope, source);
  const plain = scope.dialect.tidy(signature).replace(/<(?:any|unknown)>$/, '');
  return { source, kind: 'leaf', type, signature: plain === type ? undefined : plain };
};

async function platformName(scope: TypeScope, type: Type): Promise<string | undefined> {
  const [alias, symbol] = await Promise.all([aliasOfType(scope, type), symbolOfType(scope, type)]);
  if (isFrameworkType(scope, alias, scope.dialect.namedAliases))
    return scope.dialect.renamed.get(alias?.name ?? '')?.type ?? alias?.name;
  if (symbol && symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class) && isPlatform(scope, symbol)) {
    return (isFromFramework(scope, symbol) && scope.dialect.renamed.get(symbol.name)?.type) || symbol.name;
  }
  if (alias && isBuiltIn(alias)) {
    const [first] = await type.getAliasTypeArguments();
    if (first) return SAME_MEMBERS.test(alias.name) ? platformName(scope, first) : undefined;
    const parts = await partsOf(scope, type);
    return parts.length > 1 && parts.some((part) => part.flags & TypeFlags.Object) ? alias.name : undefined;
  }
  if (!type.isIntersectionType() || (alias && !isPlatform(scope, alias))) return undefined;
  // `EventTarget & HTMLInputElement` is named for its last, most telling part.
  const names = await Promise.all((await partsOf(scope, type)).map((part) => platformName(scope, part)));
  return names.every(Boolean) ? names.at(-1) : undefined;
}
