import { existsSync } from 'node:fs';
import path from 'node:path';
import { filesFor } from '../../syntax/endings.ts';
import { foldersAbove, toPosix } from './paths.ts';

/**
 * Where an import that is not found, or is found without types, could appear. These are nodes of the
 * graph like any other, so a result is dropped when one does. `bases` is where aliases send it.
 */
export function placesToAppear(specifier: string, folder: string, bases: readonly string[]): string[] {
  const isRelative = specifier.startsWith('.');
  const files = (isRelative ? [path.resolve(folder, specifier)] : bases)
    .map(toPosix)
    .flatMap((base) => [
      ...filesFor(base, { withDeclarations: true }).filter((file) => !file.startsWith(`${base}/`)),
      `${base}.json`,
      `${base}/`,
    ]);
  const name = isRelative ? undefined : /^(?:@[\w.-]+\/)?[\w.-]+/.exec(specifier)?.[0];
  // That a package is installed at all is part of every area. This is for one that is built afterwards.
  const packages = name
    ? [...foldersAbove(`${folder}/file`)].map((above) => `${above}/node_modules/${name}/`)
    : [];
  return [...files, ...packages.filter(existsSync)];
}
