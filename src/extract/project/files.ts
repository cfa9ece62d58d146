import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { glob, isDynamicPattern } from 'tinyglobby';
import { isDeclarationFile, isStoryFile, toPosix } from './paths.ts';
import type { ProjectSettings } from './settings.ts';
import { UsageError } from './warnings.ts';

const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const TEST = /\.(?:test|spec|test-d|cy)\.[^./]+$|(?:^|\/)__(?:tests|mocks|stories)__\//;
const SKIPPED_FOLDERS = ['**/node_modules/**', '**/storybook-static/**'];

export const isSourceFile = (file: string): boolean => SOURCE.test(file);

export const isTestFile = (file: string): boolean => TEST.test(file);

export interface FileFilter {
  isIncluded(file: string): boolean;
  isExcluded(file: string): boolean;
}

export function createFileFilter({ root, include, exclude }: ProjectSettings): FileFilter {
  const matcher = (globs: string[]): ((file: string) => boolean) => {
    // A folder's name stands for what is in it.
    const patterns = globs
      .map((pattern) => pattern.replace(/\/$/, ''))
      .flatMap((name) => [name, `${name}/**`]);
    const matches = picomatch(patterns, { dot: true });
    return (file) => matches(toPosix(path.relative(root, file))) || matches(file);
  };
  const isExcluded = exclude.length > 0 ? matcher(exclude) : () => false;
  const isListed = include.length > 0 ? matcher(include) : () => true;
  return { isExcluded, isIncluded: (file) => isListed(file) && !isExcluded(file) };
}

/** The source files that a list of files, folders and globs stands for, sorted. */
export async function findFiles(entries: readonly string[], settings: ProjectSettings): Promise<string[]> {
  const found = await Promise.all(entries.map((entry) => expand(entry, settings.root)));
  return [...new Set(found.flat())].filter(createFileFilter(settings).isIncluded).toSorted();
}

async function expand(entry: string, root: string): Promise<string[]> {
  const target = path.resolve(root, entry);
  if (existsSync(target)) {
    const real = toPosix(realpathSync(target));
    if (statSync(real).isDirectory()) {
      const files = await sourcesMatching('**/*', real, SKIPPED_FOLDERS);
      const implemented = files.filter((file) => !isDeclarationFile(file));
      return implemented.length > 0 ? implemented : files;
    }
    if (!isSourceFile(real)) throw new UsageError(`${entry} is no JavaScript or TypeScript file.`);
    return [real];
  }
  if (!isDynamicPattern(entry)) throw new UsageError(`${entry} does not exist.`);
  const files = await sourcesMatching(entry, root, entry.includes('node_modules') ? [] : SKIPPED_FOLDERS);
  if (files.length === 0) throw new UsageError(`${entry} matches no source file.`);
  return files;
}

async function sourcesMatching(pattern: string, cwd: string, ignore: string[]): Promise<string[]> {
  const files = await glob(pattern, { cwd, ignore, expandDirectories: false });
  return files
    .filter((file) => isSourceFile(file) && !isTestFile(file) && !isStoryFile(file))
    .map((file) => toPosix(realpathSync.native(path.resolve(cwd, file))));
}
