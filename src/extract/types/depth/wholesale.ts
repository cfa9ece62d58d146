import * as ast from 'typescript/ast';
import { TypeFlags, type Symbol } from 'typescript/async';
import { groupBy } from '../../../values/data.ts';
import { isBuiltIn, isBuiltInFile } from '../../checker/built-ins.ts';
import {
  callSignaturesOf,
  fileNamesOf,
  nodeOf,
  partsOf,
  remembered,
  sourceFileAt,
  typeOfSymbol,
} from '../../checker/scope.ts';
import { nameOf } from '../../checker/syntax.ts';
import type { TypeScope } from '../dialect.ts';
import { isStyleName } from './css.ts';
import { filesOf, ownerOfFile, ownerOfSymbol } from './owner.ts';
import { DEPTH } from './policy.ts';
import { isMost, isOptional } from './survey.ts';

/** The members that are named in `extends` and not listed, each with that name. */
export type UnlistedMembers = Map<Symbol, string>;

/** More handlers or `aria-` attributes than a library declares for their own sake. */
const MOST_ATTRIBUTES = 30;
/** An interface with fewer members is no table of styles, also if its names are CSS's: `{ color, width }`. */
const LEAST_STYLES = 10;
const HANDLER_OR_ARIA = /^(?:on[A-Z]|aria-)/;

/** The style props and attributes among an object's members that a package has brought in wholesale. */
export async function wholesaleAmong(scope: TypeScope, symbols: Symbol[]): Promise<UnlistedMembers> {
  if (scope.expand === 'all' || scope.keepsInherited || symbols.length <= MOST_ATTRIBUTES) return new Map();
  const foreign = symbols.filter(
    (symbol) => (isOptional(symbol) || isBuiltIn(symbol)) && ownerOfSymbol(scope, symbol) !== 'project',
  );
  const found = await Promise.all(
    [...groupBy(foreign, (symbol) => filesOf(symbol)[0])].map(async ([file, group]) =>
      isBuiltInFile(file ?? '')
        ? domMembers(group)
        : [...(await styleProps(scope, group)), ...(await attributes(scope, group, file))],
    ),
  );
  // What a second interface declares again is that one's own.
  const files = new Set(found.flat().flatMap(([symbol]) => filesOf(symbol)[0] ?? []));
  const isRedeclared = (symbol: Symbol): boolean =>
    filesOf(symbol).some((file) => !files.has(file) && ownerOfFile(scope, file));
  return new Map(found.flat().filter(([symbol]) => !isRedeclared(symbol)));
}

/** What `Partial<HTMLElement>` brings. */
const domMembers = (ofOneFile: Symbol[]): [Symbol, string][] =>
  ofOneFile.length > DEPTH.manyFields ? ofOneFile.map((symbol) => [symbol, 'DOM members']) : [];

async function styleProps(scope: TypeScope, ofOneFile: Symbol[]): Promise<[Symbol, string][]> {
  const isMostlyStyles = (group: Symbol[]): boolean => isMost(group, ({ name }) => isStyleName(name));
  if (ofOneFile.length <= DEPTH.manyFields || !isMostlyStyles(ofOneFile)) return [];
  return [...(await byHolder(scope, ofOneFile))]
    .filter(([, group]) => group.length >= LEAST_STYLES && isMostlyStyles(group))
    .flatMap(([holder, group]) =>
      group
        // Without declarations, only its name tells a style prop from the props beside it.
        .filter(({ name }) => holder || isStyleName(name))
        .map((symbol): [Symbol, string] => [symbol, holderName(holder) ?? 'style props']),
    );
}

/** Attributes that a mapped type has taken from their interface, or that a package has declared anew. */
async function attributes(scope: TypeScope, ofOneFile: Symbol[], file?: string): Promise<[Symbol, string][]> {
  const isSuspect = ({ name }: Symbol): boolean => HANDLER_OR_ARIA.test(name);
  if (ofOneFile.filter(isSuspect).length <= MOST_ATTRIBUTES) return [];
  const declared = await attributesOf(scope);
  const isPlatforms = file !== undefined && scope.dialect.declares(file);
  const lists = [...(await byHolder(scope, ofOneFile))].map(async ([holder, group]) => {
    const known = group.filter((symbol) => declared.has(symbol.name) && (!holder || isSuspect(symbol)));
    if (known.filter(isSuspect).length <= MOST_ATTRIBUTES) return [];
    // No one writes out `onCopyCapture` for its own sake, whatever its parameters.
    const isPaired = ({ name }: Symbol): boolean =>
      name.endsWith('Capture') || known.some((twin) => twin.name === `${name}Capture`);
    const areSame = await Promise.all(
      known.map(
        (symbol) =>
          isPlatforms || isPaired(symbol) || isSameAttribute(scope, symbol, declared.get(symbol.name) ?? []),
      ),
    );
    const name = (isPlatforms && holderName(holder)) || 'DOM attributes';
    return known.filter((_, index) => areSame[index]).map((symbol): [Symbol, string] => [symbol, name]);
  });
  return (await Promise.all(lists)).flat();
}

/** `onChange(value)` and `size: 'sm' | 'lg'` only share their names with attributes. */
async function isSameAttribute(scope: TypeScope, symbol: Symbol, originals: ast.Node[]): Promise<boolean> {
  if (symbol.name.startsWith('aria-')) return true;
  const type = await typeOfSymbol(scope, symbol);
  if (!HANDLER_OR_ARIA.test(symbol.name))
    return (await scope.checker.getTypeAtLocation(originals)).includes(type);
  const handlers = (await partsOf(scope, type)).filter(({ flags }) => !(flags & TypeFlags.Nullable));
  const signatures = (await Promise.all(handlers.map((handler) => callSignaturesOf(scope, handler)))).flat();
  return (
    signatures.length > 0 &&
    signatures.every(({ declaration }) => scope.dialect.declares(declaration?.path ?? ''))
  );
}

/** The platform's attributes by name, each with its declarations. */
export const attributesOf = remembered(
  async (scope: TypeScope, _: void): Promise<Map<string | undefined, ast.Node[]>> => {
    const name = (await fileNamesOf(scope)).find((file) => scope.dialect.attributesFile.test(file));
    const file = name && (await sourceFileAt(scope, name));
    const inside = (statement: ast.Node): readonly ast.Node[] =>
      ast.isModuleDeclaration(statement) && statement.body && ast.isModuleBlock(statement.body)
        ? statement.body.statements
        : [statement];
    const holders = (file ? file.statements.flatMap(inside) : [])
      .filter(ast.isInterfaceDeclaration)
      .filter((node) => node.name.text.endsWith('Attributes'));
    return groupBy(
      holders.flatMap(({ members }): ast.Node[] => [...members]),
      nameOf,
    );
  },
);

/** Members by the interface or the type literal that declares them first. */
export async function byHolder(
  scope: TypeScope,
  symbols: Symbol[],
): Promise<Map<ast.Node | undefined, Symbol[]>> {
  const nodes = await Promise.all(symbols.map(({ declarations }) => nodeOf(scope, declarations[0])));
  return groupBy(symbols, (_, index) => nodes[index]?.parent);
}

export function holderName(holder: ast.Node | undefined): string | undefined {
  return holder && (nameOf(holder) ?? holderName(holder.parent));
}
