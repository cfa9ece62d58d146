import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ModuleKind } from 'typescript/async';
import { augmentedModules } from '../project/globals.ts';
import { Graph } from '../project/graph.ts';
import { installedFolder } from '../project/paths.ts';
import { isBuiltInFile } from './built-ins.ts';
import { fileNamesOf, type Scope } from './scope.ts';

const SPECIFIER =
  /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)['"]|<reference\s+(path|types)=['"]([^'"]+)['"]/g;
const ENDINGS = [
  '',
  '.d.ts',
  '.ts',
  '.tsx',
  '.d.mts',
  '.d.cts',
  '.js',
  '.jsx',
  '/index.d.ts',
  '/index.ts',
  '/index.tsx',
];

interface Augmentation {
  file: string;
  /** The files that bring it in, and those that can see what it changes. */
  reachedBy: Set<string>;
  seenBy: Set<string> | 'all';
}

/**
 * A `declare module` changes types for a whole program, whichever file has brought it in. This finds
 * the files that would see one which they do not import. It outlives a scope, to read each file once.
 */
export class Augmentations {
  readonly #targets = new Map<string, string[]>();
  readonly #found = new WeakMap<Scope, Promise<Augmentation[]>>();

  forget(file: string): void {
    this.#targets.delete(file);
  }

  /** Nothing where a file can be read in this program. Else a name for the augmentations that it does reach. */
  async isolationOf(scope: Scope, file: string, globals: string[]): Promise<string | undefined> {
    if (!this.#found.has(scope)) this.#found.set(scope, this.#find(scope, globals));
    const all = (await this.#found.get(scope)) ?? [];
    const isDisturbed = all.some(
      ({ reachedBy, seenBy }) => !reachedBy.has(file) && (seenBy === 'all' || seenBy.has(file)),
    );
    return isDisturbed
      ? `with ${all
          .flatMap((one) => (one.reachedBy.has(file) ? one.file : []))
          .toSorted()
          .join()}`
      : undefined;
  }

  async #find(scope: Scope, globals: string[]): Promise<Augmentation[]> {
    const files = (await fileNamesOf(scope)).filter((file) => !isBuiltInFile(file));
    const augmenting = files.filter(
      (file) => this.#targetsOf(file).length > 0 && !globals.includes(file) && !isOfTypes(scope, file),
    );
    if (augmenting.length === 0) return [];
    const resolve = resolverOf(scope, new Set(files));
    const graph = new Graph();
    await Promise.all(
      files.map(async (file) => {
        const found = [...textOf(file).matchAll(SPECIFIER)].map(([, specifier, kind, reference = '']) =>
          resolve(file, specifier ?? (kind === 'path' ? `./${reference}` : reference)),
        );
        graph.add(
          file,
          (await Promise.all(found)).filter((target) => target !== undefined),
        );
      }),
    );
    const all = augmenting.map(async (file): Promise<Augmentation> => {
      const targets = (await Promise.all(this.#targetsOf(file).map((name) => resolve(file, name)))).filter(
        (target) => target !== undefined,
      );
      // JSX uses the framework's types without an import.
      const seenBy = targets.some((target) => target.includes('/@types/'))
        ? 'all'
        : graph.dependentsOf(targets);
      return { file, reachedBy: graph.dependentsOf([file]), seenBy };
    });
    return (await Promise.all(all)).filter(
      ({ reachedBy }) => !globals.some((global) => reachedBy.has(global)),
    );
  }

  #targetsOf(file: string): string[] {
    let targets = this.#targets.get(file);
    if (!targets) this.#targets.set(file, (targets = augmentedModules(textOf(file))));
    return targets;
  }
}

/** A package that the option `types` names is in every program. */
const isOfTypes = ({ project }: Scope, file: string): boolean =>
  (project.program.getCompilerOptions().types ?? []).some((name) =>
    file.includes(name === '*' ? '/@types/' : `/${name.replace(/^(@[^/]+\/)?([^/]+).*/, '$1$2')}/`),
  );

/** Node reads UTF-8 in one native call, which counts over thousands of small files. */
function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}

/** Asking the compiler for each import of each package would take longer than loading them, so it is asked only where files do not tell. */
function resolverOf(
  { project }: Scope,
  files: Set<string>,
): (from: string, specifier: string) => string | Promise<string | undefined> {
  const asked = new Map<string, Promise<string | undefined>>();
  const ask = async (from: string, specifier: string): Promise<string | undefined> => {
    for (const mode of [ModuleKind.ESNext, ModuleKind.CommonJS, ModuleKind.None]) {
      const module = await project.program.getResolvedModule(from, specifier, mode);
      if (module) return module.resolvedFileName;
    }
    return undefined;
  };
  return (from, specifier) => {
    const isRelative = specifier.startsWith('.');
    const base = isRelative ? path.posix.join(from, '..', specifier) : specifier;
    const stem = base.replace(/\.[cm]?jsx?$/, '');
    const ending = isRelative ? ENDINGS.find((one) => files.has(stem + one)) : undefined;
    if (ending !== undefined) return stem + ending;
    const key = `${installedFolder(from) ?? path.posix.dirname(from)} ${path.posix.extname(from)} ${base}`;
    if (!asked.has(key)) asked.set(key, ask(from, specifier));
    return asked.get(key) as Promise<string | undefined>;
  };
}
