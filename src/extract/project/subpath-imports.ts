import path from 'node:path';
import { foldersAbove, isFile, toPosix } from './paths.ts';
import { readText } from './text.ts';

const CONDITIONS = ['types', 'import', 'browser', 'module', 'default'];

/** The `imports` of the package.json nearest to a folder, in the form of tsconfig's `paths`. */
export function subpathImports(folder: string): Record<string, string[]> {
  const home = [...foldersAbove(`${folder}/file`)].find((above) => isFile(`${above}/package.json`));
  try {
    const { imports = {} } = JSON.parse(readText(`${home}/package.json`)) as { imports?: object };
    const entries = Object.entries(imports).map(([pattern, target]): [string, string[]] => [
      pattern,
      targetsOf(target)
        .filter((one) => one.startsWith('./'))
        .map((one) => toPosix(path.join(home ?? '', one))),
    ]);
    return Object.fromEntries(entries.filter(([, targets]) => targets.length > 0));
  } catch {
    return {};
  }
}

function targetsOf(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  if (Array.isArray(target)) return target.flatMap(targetsOf);
  return Object.entries(Object(target)).flatMap(([condition, inner]) =>
    CONDITIONS.includes(condition) ? targetsOf(inner) : [],
  );
}

/** Where `paths` sends a specifier, without an ending. */
export function mappedPaths(specifier: string, paths: Record<string, readonly string[]>): string[] {
  return Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix = '', suffix] = pattern.split('*');
    if (suffix === undefined) return pattern === specifier ? targets : [];
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
    return targets.map((target) =>
      target.replace('*', () => specifier.slice(prefix.length, specifier.length - suffix.length)),
    );
  });
}
