import path from 'node:path';
import { createRequire } from 'node:module';
import type { Framework } from '../../frameworks/framework.ts';
import { FRAMEWORKS } from '../../frameworks/index.ts';
import { isSingleFileComponent } from '../../syntax/endings.ts';
import { possibleSpecifiers } from '../../syntax/imports.ts';
import { onDemand } from '../../values/on-demand.ts';
import type { FileChange } from '../project/graph.ts';
import { fileBehind, foldersAbove, isFile, toPosix } from '../project/paths.ts';
import type { PathsConfig } from '../project/resolve-import.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { readText } from '../project/text.ts';
import type { VirtualFiles } from './virtual-files.ts';

const loadResolving = onDemand(() => import('../project/resolve-import.ts'));

/** A file as a module for the compiler. */
export interface Split {
  /** Of the stand-in. */
  ending: string;
  text: string;
  fault?: { message: string; line?: number };
  /** What its framework's reader needs besides. */
  markup?: unknown;
  /** Files that it imports by their stand-ins, and how to make those. */
  more?: Map<string, Splitter>;
}

export type Splitter = (file: string) => Split;

type Parsed = Split & { name: string };

const SINGLE = FRAMEWORKS.filter(({ ending }) => ending);

/** A project's single-file components, split by its own tools. One that the compiler lacked would silently lose its types. */
export class SingleFiles implements VirtualFiles {
  readonly #settings: ProjectSettings;
  readonly #splitterOf: (framework: Framework) => Splitter | undefined;
  readonly #parsed = new Map<string, Parsed>();
  readonly #more = new Map<string, Splitter>();
  readonly #outdated = new Set<string>();
  /** The files whose imports have been followed. */
  readonly #followed = new Set<string>();
  readonly #configs = new Map<string, PathsConfig>();
  readonly #installed = new Map<string, boolean>();

  constructor(settings: ProjectSettings, splitterOf: (framework: Framework) => Splitter | undefined) {
    this.#settings = settings;
    this.#splitterOf = splitterOf;
  }

  /** Whether a file can import a framework. */
  isInstalled(framework: Framework, file: string): boolean {
    if (!framework.installed) return true;
    const folder = path.dirname(file);
    const key = `${folder}/node_modules/${framework.installed}`;
    if (!this.#installed.has(key))
      this.#installed.set(key, isFile(key) || (folder !== file && this.isInstalled(framework, folder)));
    return this.#installed.get(key) ?? false;
  }

  nameOf = (file: string): string | undefined => this.#parsed.get(file)?.name;
  faultOf = (file: string): Parsed['fault'] => this.#parsed.get(file)?.fault;
  markupOf = (name: string): unknown => this.#parsed.get(fileBehind(name))?.markup;

  textOf(name: string): string | undefined {
    const parsed = this.#parsed.size > 0 ? this.#parsed.get(name.replace(/\.\w+$/, '')) : undefined;
    return parsed?.name === name ? parsed.text : undefined;
  }

  forget({ file, event }: FileChange): void {
    const mayMoveImports = event !== 'change' || file.endsWith('.json');
    if (mayMoveImports) [this.#configs, this.#installed].forEach((known) => known.clear());
    for (const one of mayMoveImports ? [...this.#followed] : [file])
      if (this.#followed.delete(one)) this.#outdated.add(one);
  }

  async update(files: readonly string[]): Promise<FileChange[]> {
    const mayImportOne = (file: string): boolean =>
      !this.#followed.has(file) && SINGLE.some((framework) => this.isInstalled(framework, file));
    const waiting = new Set([
      ...this.#outdated,
      ...files.filter((file) => isSingleFileComponent(file) || mayImportOne(file)),
    ]);
    this.#outdated.clear();
    const changes: FileChange[] = [];
    for (const file of waiting) {
      if (this.#followed.has(file)) continue;
      this.#followed.add(file);
      if (isSingleFileComponent(file) || this.#more.has(file)) changes.push(...this.#parse(file));
      const { text = isFile(file) ? readText(file) : '', more = [] } = this.#parsed.get(file) ?? {};
      for (const [next, split] of more) waiting.add((this.#more.set(next, split), next));
      if (SINGLE.some(({ ending }) => text.includes(`.${ending}`)))
        for (const next of await this.#importsOf(file, text)) waiting.add(next);
    }
    return changes;
  }

  #parse(file: string): FileChange[] {
    const before = this.#parsed.get(file);
    const split = isFile(file) ? this.#split(file) : undefined;
    const after = split && { ...split, name: `${file}.${split.ending}` };
    if (after) this.#parsed.set(file, after);
    else this.#parsed.delete(file);
    if (before && before.name === after?.name)
      return before.text === after.text ? [] : [{ file: after.name, event: 'change' }];
    return [
      ...(before ? [{ file: before.name, event: 'unlink' as const }] : []),
      ...(after ? [{ file: after.name, event: 'add' as const }] : []),
    ];
  }

  #split(file: string): Split {
    const framework = SINGLE.find(({ ending }) => file.endsWith(`.${ending}`));
    const split = framework
      ? this.isInstalled(framework, file) && this.#splitterOf(framework)
      : this.#more.get(file);
    return split
      ? split(file)
      : {
          ending: 'ts',
          text: '',
          fault: { message: `Not read: the package "${framework?.name}" is not installed.` },
        };
  }

  async #importsOf(file: string, text: string): Promise<string[]> {
    const { pathsConfigOf, resolveImport } = await loadResolving();
    const config = await pathsConfigOf(file, this.#settings, this.#configs);
    const specifiers = new Set(possibleSpecifiers(text).filter(isSingleFileComponent));
    return [...specifiers]
      .map(
        (specifier) =>
          resolveImport(specifier, path.dirname(file), config, this.#settings) ??
          installedFile(specifier, file),
      )
      .filter((found): found is string => found !== undefined && isSingleFileComponent(found));
  }
}

export function installedFile(specifier: string, importer: string): string | undefined {
  try {
    return toPosix(createRequire(importer).resolve(specifier));
  } catch {
    return undefined;
  }
}

const tools = new Map<string, unknown>();

/** A module of the project's own copy of a framework, such as its compiler. */
export function toolFor<Tool>(file: string, specifier: string): Tool {
  const [name] = specifier.split('/');
  const keyOf = (folder: string): string => `${folder} ${specifier}`;
  const home =
    [...foldersAbove(file)].find(
      (folder) => tools.has(keyOf(folder)) || isFile(`${folder}/node_modules/${name}/package.json`),
    ) ?? '';
  if (!tools.has(keyOf(home))) tools.set(keyOf(home), createRequire(file)(specifier));
  return tools.get(keyOf(home)) as Tool;
}
