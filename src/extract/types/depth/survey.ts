import { SymbolFlags, TypeFlags, type Symbol, type Type } from 'typescript/async';
import { callSignaturesOf, partsOf, remembered, typeOfSymbol } from '../../checker/scope.ts';
import type { TypeScope } from '../dialect.ts';
import { listingOf } from '../members.ts';
import { filesOf, ownerOfFiles, type Owner } from './owner.ts';

/** What can be said of an object type from the list of its members, without their types. */
export interface MemberSurvey {
  symbols: Symbol[];
  owner: Owner;
  /** It takes an element's attributes, so it is a set of props, whatever else it has. */
  takesAttributes: boolean;
  /** It extends the platform's type for styles. */
  takesStyles: boolean;
}

export const surveyOf = remembered(async (scope: TypeScope, type: Type): Promise<MemberSurvey> => {
  const { symbols, layout } = await listingOf(scope, type);
  return {
    symbols,
    owner: ownerOfFiles(scope, symbols.flatMap(filesOf)),
    takesAttributes: layout.inherited.some((name) => name !== scope.dialect.style),
    takesStyles: layout.inherited.includes(scope.dialect.style),
  };
});

export const isMost = <Item>(items: readonly Item[], holds: (item: Item) => unknown): boolean =>
  items.filter(holds).length * 2 > items.length;

export const isOptional = ({ flags }: Symbol): boolean => Boolean(flags & SymbolFlags.Optional);

/** An optional function is a setting, such as a column's `cell`. A method is always there. */
export async function isMethod(scope: TypeScope, symbol: Symbol): Promise<boolean> {
  if (isOptional(symbol)) return false;
  if (symbol.flags & SymbolFlags.Method) return true;
  return (await callSignaturesOf(scope, await typeOfSymbol(scope, symbol))).length > 0;
}

export async function holdsPrimitives(scope: TypeScope, symbol: Symbol): Promise<boolean> {
  const type = await typeOfSymbol(scope, symbol);
  const options = type.isUnionType() ? await partsOf(scope, type) : [type];
  // `string & {}` and a branded string are intersections.
  const parts = await Promise.all(options.map((option) => partsOf(scope, option)));
  return parts.every((list) => list.some(({ flags }) => flags & TypeFlags.Primitive));
}
