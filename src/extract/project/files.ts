import { existsSync, readdir, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { glob, isDynamicPattern } from 'tinyglobby';
import { FRAMEWORKS } from '../../frameworks/index.ts';
import { isDeclarationFile, isSingleFileComponent, isSourceFile } from '../../syntax/endings.ts';
import { isFile, projectPath, toPosix } from './paths.ts';
import { anyOf, splitPattern } from './patterns.ts';
import type { ProjectSettings } from './settings.ts';
import { isStoryFile } from './story-files.ts';
import { UsageError, type Warning } from './warnings.ts';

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
  const isListed = anyOf(include, root, true);
  const isExcluded = anyOf(exclude, root, false);
  return { isExcluded, isIncluded: (file) => isListed(file) && !isExcluded(file) };
}

type OnUnreadable = (folder: string, error: NodeJS.ErrnoException) => void;

function unreadableFolders(settings: ProjectSettings): { unreadable: Warning[]; onUnreadable: OnUnreadable } {
  const unreadable = [] as Warning[];
  const { isExcluded } = createFileFilter(settings);
  const onUnreadable: OnUnreadable = (folder, { code }) => {
    const message = `Not read: the folder cannot be listed (${code}).`;
    if (!isExcluded(folder)) unreadable.push({ file: projectPath(settings.root, folder), message });
  };
  return { unreadable, onUnreadable };
}

/** An export that is asked for by name: `props.ts#buttonProps`. */
export interface NamedExport {
  file: string;
  name: string;
}

/** What a list of entries stands for. A name that exists on disk is a file's, also with a `#` in it. */
export async function findEntries(
  entries: readonly string[],
  settings: ProjectSettings,
): Promise<{ files: string[]; named: NamedExport[]; unreadable: Warning[] }> {
  const { unreadable, onUnreadable } = unreadableFolders(settings);
  const parts = entries.map((entry) =>
    existsSync(path.resolve(settings.root, entry)) ? null : /^(.+\.\w+)#([\w$]+)$/.exec(entry),
  );
  const named = parts
    .filter((part) => part !== null)
    .map(async ([, entry = '', name = '']) =>
      (await findFiles([entry], settings, onUnreadable)).map((file) => ({ file, name })),
    );
  const [files, ...lists] = await Promise.all([
    findFiles(
      entries.filter((_, index) => !parts[index]),
      settings,
      onUnreadable,
    ),
    ...named,
  ]);
  return { files, named: lists.flat(), unreadable };
}

/** The source files that a list of files, folders and globs stands for, sorted. */
async function findFiles(
  entries: readonly string[],
  settings: ProjectSettings,
  onUnreadable: OnUnreadable,
): Promise<string[]> {
  const isNegated = (entry: string): boolean => /^![^(]/.test(entry);
  const isKept = anyOf(entries.filter(isNegated), settings.root, true);
  const found = await Promise.all(
    entries.filter((entry) => !isNegated(entry)).map((entry) => expand(entry, settings.root, onUnreadable)),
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

async function expand(entry: string, root: string, onUnreadable: OnUnreadable): Promise<string[]> {
  const { base, glob: pattern } = splitPattern(entry, root);
  if (pattern === '') {
    if (statSync(base).isDirectory()) {
      const files = await sourcesMatching('**/*', base, SKIPPED_FOLDERS, onUnreadable);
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
  const files = await sourcesMatching(
    pattern,
    base,
    entry.includes('node_modules') ? [] : SKIPPED_FOLDERS,
    onUnreadable,
  );
  if (files.length === 0) throw new UsageError(`${entry} matches no source file.`);
  return files;
}

/** The story files that some files, folders and globs stand for, sorted. */
export async function findStories(
  entries: readonly string[],
  settings: ProjectSettings,
): Promise<{ files: string[]; unreadable: Warning[] }> {
  const { unreadable, onUnreadable } = unreadableFolders(settings);
  const lists = entries.map(async (entry) => {
    const { base, glob: pattern } = splitPattern(entry, settings.root);
    return isFile(base)
      ? [base]
      : filesMatching(pattern || '**/*stor{y,ies}.*', base, SKIPPED_FOLDERS, onUnreadable);
  });
  const isStories = (file: string): boolean =>
    isStoryFile(file) || (isSingleFileComponent(file) && /\.stories\.\w+$/.test(file));
  return { files: [...new Set((await Promise.all(lists)).flat())].filter(isStories).toSorted(), unreadable };
}

async function sourcesMatching(...search: Parameters<typeof filesMatching>): Promise<string[]> {
  const cwd = search[1];
  return (await filesMatching(...search)).filter(
    (file) => isSourceFile(file) && !isTestFile(toPosix(path.relative(cwd, file))) && !isStoryFile(file),
  );
}

async function filesMatching(
  pattern: string,
  cwd: string,
  ignore: string[],
  onUnreadable: OnUnreadable,
): Promise<string[]> {
  // By itself the glob passes over such a folder in silence.
  const list = (
    folder: string,
    options: { withFileTypes: true },
    done: (error: unknown, entries: unknown) => void,
  ): void =>
    readdir(folder, options, (error, entries) => {
      if (error && error.code !== 'ENOENT') onUnreadable(toPosix(path.resolve(folder)), error);
      done(error, entries);
    });
  const files = await glob(pattern, {
    cwd,
    ignore,
    expandDirectories: false,
    fs: { readdir: list as typeof readdir },
  });
  return files.map((file) => toPosix(path.resolve(cwd, file)));
}
