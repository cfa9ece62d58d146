import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { FRAMEWORKS } from '../../frameworks/index.ts';
import { isDeclarationFile, isSingleFileComponent, isSourceFile } from '../../syntax/endings.ts';
import { isFile, toPosix } from './paths.ts';
import { anyOf, splitPattern } from './patterns.ts';
import type { ProjectSettings } from './settings.ts';
import { isStoryFile } from './story-files.ts';
import { UsageError } from './warnings.ts';

const TEST = /\.(?:test|spec|test-d|cy)\.[^./]+$|(?:^|\/)__(?:tests|mocks|stories)__\//;
const SKIPPED_FOLDERS = ['**/node_modules/**', '**/storybook-static/**'];

/** Stories that are written as a single-file component hold none either. */
export const isTestFile = (file: string): boolean =>
  TEST.test(file) || (isSingleFileComponent(file) && /\.stories\.\w+$/.test(file));

export interface FileFilter {
  isIncluded(file: string): boolean;
  isExcluded(file: string): boolean;
}

export function createFileFilter({ root, include, exclude }: ProjectSettings): FileFilter {
  const [isListed, isExcluded] = [anyOf(include, root, true), anyOf(exclude, root, false)];
  return { isExcluded, isIncluded: (file) => isListed(file) && !isExcluded(file) };
}

/** An export that is asked for by name: `props.ts#buttonProps`. */
export interface Named {
  file: string;
  name: string;
}

/** What a list of entries stands for. A name that exists on disk is a file's, also with a `#` in it. */
export async function findEntries(
  entries: readonly string[],
  settings: ProjectSettings,
): Promise<{ files: string[]; named: Named[] }> {
  const parts = entries.map((entry) =>
    existsSync(path.resolve(settings.root, entry)) ? null : /^(.+\.\w+)#([\w$]+)$/.exec(entry),
  );
  const named = parts
    .filter((part) => part !== null)
    .map(async ([, entry = '', name = '']) =>
      (await findFiles([entry], settings)).map((file) => ({ file, name })),
    );
  const [files, ...lists] = await Promise.all([
    findFiles(
      entries.filter((_, index) => !parts[index]),
      settings,
    ),
    ...named,
  ]);
  return { files, named: lists.flat() };
}

/** The source files that a list of files, folders and globs stands for, sorted. */
export async function findFiles(entries: readonly string[], settings: ProjectSettings): Promise<string[]> {
  const isNegated = (entry: string): boolean => /^![^(]/.test(entry);
  const isKept = anyOf(entries.filter(isNegated), settings.root, true);
  const found = await Promise.all(
    entries.filter((entry) => !isNegated(entry)).map((entry) => expand(entry, settings.root)),
  );
  const real = await Promise.all(
    found
      .flat()
      .filter(isKept)
      .map((file) => asCompilerNamesIt(file, settings)),
  );
  return [...new Set(real)].filter(createFileFilter(settings).isIncluded).toSorted();
}

async function asCompilerNamesIt(file: string, settings: ProjectSettings): Promise<string> {
  const real = toPosix(realpathSync.native(file));
  const isLink = real.toLowerCase() !== file.toLowerCase();
  return isLink && (await (await import('./resolve-import.ts')).preservesSymlinks(file, settings))
    ? file
    : real;
}

async function expand(entry: string, root: string): Promise<string[]> {
  const { base, glob: pattern } = splitPattern(entry, root);
  if (pattern === '') {
    if (statSync(base).isDirectory()) {
      const files = await sourcesMatching('**/*', base, SKIPPED_FOLDERS);
      const implemented = files.filter((file) => !isDeclarationFile(file));
      return implemented.length > 0 ? implemented : files;
    }
    if (!isSourceFile(base))
      throw new UsageError(
        `${entry} is no JavaScript or TypeScript file, and does not end in ${FRAMEWORKS.flatMap(({ ending }) => (ending ? `.${ending}` : [])).join(' or ')}.`,
      );
    return [base];
  }
  if (!isDynamicPattern(pattern) || isFile(base)) throw new UsageError(`${entry} does not exist.`);
  const files = await sourcesMatching(pattern, base, entry.includes('node_modules') ? [] : SKIPPED_FOLDERS);
  if (files.length === 0) throw new UsageError(`${entry} matches no source file.`);
  return files;
}

async function sourcesMatching(pattern: string, cwd: string, ignore: string[]): Promise<string[]> {
  const files = await glob(pattern, { cwd, ignore, expandDirectories: false });
  return files
    .filter((file) => isSourceFile(file) && !isTestFile(file))
    .map((file) => toPosix(path.resolve(cwd, file)))
    .filter((file) => !isStoryFile(file));
}
