import type { Symbol } from 'typescript/async';

const BUILT_IN = /\/lib\/lib(?:\.[\w.]+)?\.d\.ts$|\/node_modules\/(?:@types\/node|undici-types)\//;

/** A file of the language's, the DOM's or Node's own types. */
export const isBuiltInFile = (file: string): boolean => BUILT_IN.test(file);

export const isBuiltIn = (symbol: Symbol | undefined): boolean =>
  symbol?.declarations.some(({ path }) => isBuiltInFile(path)) ?? false;

/** One of the compiler's own `lib` files. */
export const isBuiltInLibrary = (file: string): boolean => /\/@typescript\/[^/]+\/lib\/lib[^/]*$/.test(file);
