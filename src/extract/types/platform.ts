import type { Symbol } from 'typescript/async';

const BUILT_IN = /\/lib\/lib(?:\.[\w.]+)?\.d\.ts$|\/node_modules\/(?:@types\/node|undici-types)\//;
/** React's `global.d.ts` only stands in for the DOM's types. */
const REACT = /\/node_modules\/@types\/(?:react|react-dom|prop-types)\/(?!.*global\.d\.ts$)/;

function isDeclaredIn(symbol: Symbol | undefined, files: RegExp): boolean {
  return symbol?.declarations.some(({ path }) => files.test(path)) ?? false;
}

export const isBuiltIn = (symbol: Symbol | undefined): boolean => isDeclaredIn(symbol, BUILT_IN);

export const isFromReact = (symbol: Symbol | undefined): boolean => isDeclaredIn(symbol, REACT);

/** React's, the DOM's or the language's own. Such a type is named and never expanded. */
export const isPlatform = (symbol: Symbol | undefined): boolean => isBuiltIn(symbol) || isFromReact(symbol);

/** A member that no one but React has declared. */
export function isOnlyFromReact({ declarations }: Symbol): boolean {
  return declarations.length > 0 && declarations.every(({ path }) => REACT.test(path));
}

export const isBuiltInFile = (file: string): boolean => BUILT_IN.test(file);

export const isReactType = (symbol: Symbol | undefined, names: RegExp): boolean =>
  symbol !== undefined && names.test(symbol.name) && isFromReact(symbol);

/** One of the compiler's own `lib` files. */
export const isBuiltInLibrary = (file: string): boolean => /\/@typescript\/[^/]+\/lib\/lib[^/]*$/.test(file);
