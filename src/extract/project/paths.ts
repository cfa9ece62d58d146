import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { filesFor, isDeclarationFile, STAND_IN } from '../../syntax/endings.ts';

export function toPosix(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** A stand-in has its file's name with one more ending, which is where an import of that file leads. */
export function fileBehind(name: string): string {
  const isStandIn = STAND_IN.test(name) && !isFile(name);
  return isStandIn ? name.replace(/\.\w+$/, '') : name;
}

/** A file's name in a Reference. Hoisting and pnpm's store differ between machines, and are left out. */
export function projectPath(root: string, given: string): string {
  const file = fileBehind(given);
  const relative = file.startsWith(`${root}/`)
    ? file.slice(root.length + 1)
    : toPosix(path.relative(root, file));
  const installedAt = relative.lastIndexOf('node_modules/');
  return installedAt === -1 ? relative : relative.slice(installedAt);
}

/** The folder of the installed package that holds a file. */
export function installedFolder(file: string): string | undefined {
  if (!file.includes('/node_modules/')) return undefined;
  return /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0];
}

export function* foldersAbove(file: string): Generator<string> {
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    yield folder;
    if (folder === path.dirname(folder)) return;
  }
}

const packageNames = new Map<string, string | undefined>();

/** The name of the installed or workspace package that holds a file. */
export function packageNameOf(file: string): string | undefined {
  const folder = path.dirname(file);
  if (!packageNames.has(folder)) {
    const installed = installedFolder(file)?.replace(/^.*\/node_modules\//, '');
    packageNames.set(
      folder,
      installed ?? declaredName(folder) ?? (folder === file ? undefined : packageNameOf(folder)),
    );
  }
  return packageNames.get(folder);
}

function declaredName(folder: string): string | undefined {
  try {
    const { name } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')) as {
      name?: unknown;
    };
    return typeof name === 'string' ? name : undefined;
  } catch {
    return undefined;
  }
}

/** The `.d.ts` beside a JavaScript file. */
export function declarationsBeside(file: string): string | undefined {
  const candidate = file.replace(/\.([cm]?)jsx?$/, '.d.$1ts');
  return candidate !== file && existsSync(candidate) ? candidate : undefined;
}

/** The JavaScript file beside a `.d.ts`. */
export function scriptBeside(file: string): string | undefined {
  if (!isDeclarationFile(file)) return undefined;
  return [file.replace(/\.d\.([cm]?)ts$/, '.$1js'), file.replace(/\.d\.ts$/, '.jsx')].find(
    (candidate) => candidate !== file && existsSync(candidate),
  );
}

export function isFile(file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

/** Known not to exist, as a file in a folder that cannot be read is not. */
export function isAbsent(file: string): boolean {
  try {
    return statSync(file, { throwIfNoEntry: false }) === undefined;
  } catch {
    return false;
  }
}

/** The file that a path leads to, with the endings that a bundler would try. */
export function resolveRelative(specifier: string, folder: string): string | undefined {
  const found = filesFor(path.resolve(folder, specifier)).find(isFile);
  return found && toPosix(realpathSync(found));
}
