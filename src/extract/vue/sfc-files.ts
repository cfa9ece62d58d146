import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Sfc from 'vue/compiler-sfc';
import { isSingleFileComponent } from '../../syntax/endings.ts';
import { possibleSpecifiers } from '../../syntax/imports.ts';
import type { StandIns } from '../checker/stand-ins.ts';
import type { FileChange } from '../project/graph.ts';
import { fileBehind, foldersAbove, isFile, toPosix } from '../project/paths.ts';
import type { PathsConfig } from '../project/resolve-import.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { readText } from '../project/text.ts';
import { standInFor } from './stand-in.ts';

interface Parsed {
  name: string;
  text: string;
  template?: Sfc.SFCTemplateBlock | null;
  fault?: { message: string; line?: number };
}

const NO_VUE = 'Not read: the package "vue" 3 is not installed.';

/** The `.vue` files of a project, split by its own Vue. One that the compiler lacked would silently lose its types. */
export class SfcFiles implements StandIns {
  readonly #settings: ProjectSettings;
  readonly #parsed = new Map<string, Parsed>();
  readonly #outdated = new Set<string>();
  /** The files whose imports have been followed. */
  readonly #followed = new Set<string>();
  readonly #configs = new Map<string, PathsConfig>();
  readonly #hasVue = new Map<string, boolean>();

  constructor(settings: ProjectSettings) {
    this.#settings = settings;
  }

  hasVue(file: string): boolean {
    const folder = path.dirname(file);
    if (!this.#hasVue.has(folder))
      this.#hasVue.set(
        folder,
        isFile(`${folder}/node_modules/vue/compiler-sfc/package.json`) ||
          (folder !== file && this.hasVue(folder)),
      );
    return this.#hasVue.get(folder) ?? false;
  }

  nameOf = (file: string): string | undefined => this.#parsed.get(file)?.name;

  faultOf = (file: string): Parsed['fault'] => this.#parsed.get(file)?.fault;

  templateOf = (name: string): Parsed['template'] => this.#parsed.get(fileBehind(name))?.template;

  textOf(name: string): string | undefined {
    const parsed = this.#parsed.size > 0 ? this.#parsed.get(name.replace(/\.\w+$/, '')) : undefined;
    return parsed?.name === name ? parsed.text : undefined;
  }

  forget({ file, event }: FileChange): void {
    const mayMoveImports = event !== 'change' || file.endsWith('.json');
    if (mayMoveImports) [this.#configs, this.#hasVue].forEach((known) => known.clear());
    for (const one of mayMoveImports ? [...this.#followed] : [file])
      if (this.#followed.delete(one)) this.#outdated.add(one);
  }

  async update(files: readonly string[]): Promise<FileChange[]> {
    const waiting = new Set([
      ...this.#outdated,
      ...files.filter(
        (file) => isSingleFileComponent(file) || (!this.#followed.has(file) && this.hasVue(file)),
      ),
    ]);
    this.#outdated.clear();
    const changes: FileChange[] = [];
    for (const file of waiting) {
      if (this.#followed.has(file)) continue;
      this.#followed.add(file);
      if (isSingleFileComponent(file)) changes.push(...this.#parse(file));
      const text = this.#parsed.get(file)?.text ?? (isFile(file) ? readText(file) : '');
      if (text.includes('.vue')) for (const next of await this.#importsOf(file, text)) waiting.add(next);
    }
    return changes;
  }

  #parse(file: string): FileChange[] {
    const before = this.#parsed.get(file);
    const after = isFile(file)
      ? this.hasVue(file)
        ? parse(file)
        : { name: `${file}.ts`, text: '', fault: { message: NO_VUE } }
      : undefined;
    if (after) this.#parsed.set(file, after);
    else this.#parsed.delete(file);
    if (before && before.name === after?.name)
      return before.text === after.text ? [] : [{ file: after.name, event: 'change' }];
    return [
      ...(before ? [{ file: before.name, event: 'unlink' as const }] : []),
      ...(after ? [{ file: after.name, event: 'add' as const }] : []),
    ];
  }

  async #importsOf(file: string, text: string): Promise<string[]> {
    const { pathsConfigOf, resolveImport } = await import('../project/resolve-import.ts');
    const config = await pathsConfigOf(file, this.#settings, this.#configs);
    const specifiers = new Set(possibleSpecifiers(text).filter(isSingleFileComponent));
    return [...specifiers]
      .map(
        (specifier) =>
          resolveImport(specifier, path.dirname(file), config, this.#settings) ??
          installedSfc(specifier, file),
      )
      .filter((found): found is string => found !== undefined && isSingleFileComponent(found));
  }
}

function installedSfc(specifier: string, importer: string): string | undefined {
  try {
    return toPosix(createRequire(importer).resolve(specifier));
  } catch {
    return undefined;
  }
}

const compilers = new Map<string, typeof Sfc>();

function compilerFor(file: string): typeof Sfc {
  const home =
    [...foldersAbove(file)].find(
      (folder) => compilers.has(folder) || isFile(`${folder}/node_modules/vue/package.json`),
    ) ?? '';
  if (!compilers.has(home)) compilers.set(home, createRequire(file)('vue/compiler-sfc') as typeof Sfc);
  return compilers.get(home) as typeof Sfc;
}

function parse(file: string): Parsed {
  const compiler = compilerFor(file);
  const {
    descriptor,
    errors: [error],
  } = compiler.parse(readText(file), {
    filename: file,
    sourceMap: false,
    templateParseOptions: { prefixIdentifiers: false, comments: true },
  });
  const { ending, text } = standInFor(compiler, descriptor);
  const line = error && 'loc' in error ? error.loc?.start.line : undefined;
  return {
    name: `${file}.${ending}`,
    text,
    template: descriptor.template?.content.includes('slot') ? descriptor.template : undefined,
    fault: error && { line, message: `Syntax error: ${error.message.replaceAll(` ${file}`, '')}` },
  };
}
