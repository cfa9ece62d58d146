import { SymbolFlags, TypeFlags, type Type } from 'typescript/async';
import { isBuiltIn, isFromReact, isPlatform, isReactType } from '../platform.ts';
import { aliasOfType, partsOf, printed, symbolOfType, type Scope } from '../../checker/scope.ts';
import type { Resolver } from './shape.ts';

const NAMED_ALIASES =
  /^(?:ReactNode|ElementType|ComponentType|JSXElementConstructor|FC|DetailedHTMLProps|(?:Legacy|Forwarded)?Ref|RefCallback|Key)$/;
const SAME_MEMBERS = /^(?:Partial|Required|Readonly|Omit|NonNullable)$/;

/** React's, the DOM's and the language's own types keep their names. Their handlers are functions like any other. */
export const platformShape: Resolver = async (scope, source) => {
  const type = await platformName(scope, source);
  if (!type) return undefined;
  const signature =
    type === 'ReactElement' && (await symbolOfType(scope, source))?.name === 'Element'
      ? 'JSX.Element'
      : await printed(scope, source);
  // Type arguments that only repeat their defaults are noise.
  const plain = signature
    .replace(/, (?:string \| JSXElementConstructor<any>|keyof IntrinsicElements|MouseEvent|Element)>$/, '>')
    .replace(/<(?:any|unknown)>$/, '');
  return { source, kind: 'leaf', type, signature: plain === type ? undefined : plain };
};

async function platformName(scope: Scope, type: Type): Promise<string | undefined> {
  const [alias, symbol] = await Promise.all([aliasOfType(scope, type), symbolOfType(scope, type)]);
  if (isReactType(alias, NAMED_ALIASES)) return alias?.name;
  if (symbol && symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class) && isPlatform(symbol)) {
    return symbol.name === 'Element' && isFromReact(symbol) ? 'ReactElement' : symbol.name;
  }
  if (alias && isBuiltIn(alias)) {
    const [first] = await type.getAliasTypeArguments();
    if (first) return SAME_MEMBERS.test(alias.name) ? platformName(scope, first) : undefined;
    const parts = await partsOf(scope, type);
    return parts.length > 1 && parts.some((part) => part.flags & TypeFlags.Object) ? alias.name : undefined;
  }
  if (!type.isIntersectionType() || (alias && !isPlatform(alias))) return undefined;
  // `EventTarget & HTMLInputElement` is named for its last, most telling part.
  const names = await Promise.all((await partsOf(scope, type)).map((part) => platformName(scope, part)));
  return names.every(Boolean) ? names.at(-1) : undefined;
}
