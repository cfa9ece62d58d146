import type { Node } from 'typescript/ast';
import { SymbolFlags, type Symbol, type Type } from 'typescript/async';
import { firstDoc } from '../checker/comments.ts';
import { declarationsOf, propertiesOf, remembered } from '../checker/scope.ts';
import { isNonPublic } from '../checker/syntax.ts';
import { isIgnored } from '../docs/comment.ts';
import { projectPath } from '../project/paths.ts';
import { isOnlyFromFramework, type TypeScope } from './dialect.ts';
import { inWrittenOrder, layoutOf, type Layout } from './layout.ts';
import { typeOfMember } from './plain-types.ts';
import { settled } from './redeclared.ts';
import type { Member } from './shapes/shape.ts';

/** An object type's members, before anything is asked of each. */
interface Listing {
  symbols: Symbol[];
  layout: Layout;
}

/** For more members than this, one list is cheaper than a request for each. */
const MOST_ASKED_BY_NAME = 150;

export const listingOf = remembered(async (scope: TypeScope, type: Type): Promise<Listing> => {
  const whole = await layoutOf(scope, type);
  const keepsAll = scope.keepsInherited && !whole.isInstance;
  const layout = keepsAll ? { ...whole, inherited: [] } : whole;
  const symbols = await (layout.inherited.length > 0
    ? symbolsNamed(scope, type, layout, [...new Set([...layout.names, ...scope.dialect.alwaysListed])])
    : listedSymbols(scope, type, layout, keepsAll));
  return { symbols: visibleAmong(scope, symbols, keepsAll), layout };
});

/** Of a listing, at least the members that `isWanted` and that more than the framework declares. */
export async function ownSymbolsOf(
  scope: TypeScope,
  type: Type,
  isWanted: (name: string) => boolean,
): Promise<Symbol[]> {
  const layout = await layoutOf(scope, type);
  if (layout.inherited.length === 0)
    return (await listingOf(scope, type)).symbols.filter(({ name }) => isWanted(name));
  const own = new Set(layout.own);
  const names = layout.names.filter((name) => own.has(name) && isWanted(name));
  return visibleAmong(scope, await symbolsNamed(scope, type, layout, names));
}

export function visibleAmong(
  scope: TypeScope,
  symbols: readonly (Symbol | undefined)[],
  keepsAll = false,
): Symbol[] {
  return symbols
    .filter((symbol) => symbol !== undefined)
    .filter((symbol) => !/^(?:__@|#)/.test(symbol.name) && (keepsAll || !isReserved(scope, symbol)));
}

async function symbolsNamed(
  scope: TypeScope,
  type: Type,
  { symbols }: Layout,
  names: string[],
): Promise<(Symbol | undefined)[]> {
  if (names.length - (symbols?.size ?? 0) <= MOST_ASKED_BY_NAME)
    return Promise.all(names.map((name) => symbols?.get(name) ?? type.getProperty(name)));
  const byName = new Map((await propertiesOf(scope, type)).map((symbol) => [symbol.name, symbol]));
  return names.map((name) => byName.get(name));
}

/** A package hides `children` or `className` from its own docs. The names in `used` are shown all the same. */
export async function readMembers(
  scope: TypeScope,
  symbols: Symbol[],
  layout?: Layout,
  used: readonly string[] = [],
): Promise<Member[]> {
  const all = await Promise.all(symbols.map((symbol) => memberOf(scope, symbol)));
  const isInstalled = (nodes: Node[]): boolean =>
    nodes.every((node) => projectPath(scope.root, node.getSourceFile().fileName).startsWith('node_modules/'));
  return inOneDeclarationOrder(all).filter(
    ({ name, declarations }) =>
      (!isIgnored(firstDoc(declarations)) || (used.includes(name) && isInstalled(declarations))) &&
      !declarations.some(isNonPublic) &&
      !(layout?.isInstance && scope.dialect.alwaysListed.includes(name) && !layout.names.includes(name)),
  );
}

function isReserved(scope: TypeScope, symbol: Symbol): boolean {
  const { identity, others } = scope.dialect.reserved;
  return (symbol.name === identity || others.includes(symbol.name)) && isOnlyFromFramework(scope, symbol);
}

async function listedSymbols(
  scope: TypeScope,
  type: Type,
  layout: Layout,
  keepsAll: boolean,
): Promise<(Symbol | undefined)[]> {
  if (!keepsAll && layout.symbols?.size === layout.names.length)
    return layout.names.map((name) => layout.symbols?.get(name));
  const byName = new Map((await propertiesOf(scope, type)).map((symbol) => [symbol.name, symbol]));
  const proposed = new Set(layout.names);
  const others = [...byName.values()].filter(
    (symbol) => !proposed.has(symbol.name) && (keepsAll || !isOnlyFromFramework(scope, symbol)),
  );
  return [...layout.names.map((name) => byName.get(name)), ...inWrittenOrder(scope, others)];
}

const memberOf = remembered(async (scope: TypeScope, symbol: Symbol): Promise<Member> => {
  const [type, declarations] = await Promise.all([
    typeOfMember(scope, symbol),
    declarationsOf(scope, symbol),
  ]);
  // Where a project redeclares an attribute, its own words come first.
  const isPlatforms = (file: string): number => Number(scope.dialect.declares(file));
  const ownFirst =
    declarations.length < 2
      ? declarations
      : declarations.toSorted(
          (left, right) =>
            isPlatforms(left.getSourceFile().fileName) - isPlatforms(right.getSourceFile().fileName),
        );
  return {
    name: symbol.name,
    ...(await settled(scope, symbol, type, ownFirst)),
    isOptional: Boolean(symbol.flags & SymbolFlags.Optional),
    first: declarations[0],
    declarations: ownFirst,
  };
});

/** Libraries such as zod split one written object into its required and optional fields. */
function inOneDeclarationOrder(members: Member[]): Member[] {
  const owners = new Set(members.map(({ declarations }) => declarations[0]?.parent));
  const position = ({ declarations }: Member): number => declarations[0]?.pos ?? 0;
  return owners.size === 1 ? members.toSorted((left, right) => position(left) - position(right)) : members;
}
