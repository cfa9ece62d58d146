import { readFileSync } from 'node:fs';
import type { Symbol } from 'typescript/async';

const BUILT_IN = /\/lib\/lib(?:\.[\w.]+)?\.d\.ts$|\/node_modules\/(?:@types\/node|undici-types)\//;

/** A file of the language's, the DOM's or Node's own types. */
export const isBuiltInFile = (file: string): boolean => BUILT_IN.test(file);

export const isBuiltIn = (symbol: Symbol | undefined): boolean =>
  symbol?.declarations.some(({ path }) => isBuiltInFile(path)) ?? false;

/** One of the compiler's own `lib` files. */
export const isBuiltInLibrary = (file: string): boolean => /\/@typescript\/[^/]+\/lib\/lib[^/]*$/.test(file);

const declarationsIn = new Map<string, Set<string>>();

/** Whether one of these files of the compiler's declares an interface. By its text: the checker's first answer of this kind is slow. */
export function hasBuiltInInterface(libraries: readonly string[], name: string): boolean {
  return libraries.some((file) => {
    const declared =
      declarationsIn.get(file) ?? new Set(readFileSync(file, 'latin1').match(/^interface \w+/gm));
    declarationsIn.set(file, declared);
    return declared.has(`interface ${name}`);
  });
}
