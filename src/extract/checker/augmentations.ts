import { setImmediate } from 'node:timers/promises';
import { isCode, isTyped } from '../../syntax/endings.ts';
import { augmentedModules, globalsOf, type Global } from '../project/globals.ts';
import { Graph } from '../project/graph.ts';
import { installedFolder } from '../project/paths.ts';
import { hasBuiltInInterface, isBuiltInLibrary } from './built-ins.ts';
import { fileNamesOf, type Scope } from './scope.ts';
import type { VirtualFiles } from './virtual-files.ts';
import { WrittenImports } from './written-imports.ts';

/** What a file's text says. It holds until that file changes. */
interface Facts {
  /** The modules that it adds to. */
  modules: string[];
  globals: Global[];
}

interface Augmentation {
  file: string;
  /** The files that bring it in, and those that can see what it changes. */
  reachedBy: Set<string>;
  seenBy: Set<string> | 'all';
}

/**
 * A global or a `declare module` changes types for a whole program, whichever file has brought it in.
 * This finds the files that would see one which they do not import.
 */
export class Augmentations {
  readonly #facts = new Map<string, Facts>();
  /** Whether a file mentions the globals of others, by their pattern. */
  readonly #mentions = new Map<string, Map<string, boolean>>();
  readonly #found = new WeakMap<Scope, Promise<Augmentation[]>>();

  readonly #standIns: VirtualFiles;

  constructor(standIns: VirtualFiles) {
    this.#standIns = standIns;
  }

  forget(file: string): void {
    this.#facts.delete(file);
    for (const byFile of this.#mentions.values()) byFile.delete(file);
  }

  /** The files of this program that would change a file's types without being imported by it. */
  async intrudersOn(scope: Scope, file: string, ambient: string[]): Promise<string[]> {
    if (!this.#found.has(scope)) this.#found.set(scope, this.#find(scope, ambient));
    return ((await this.#found.get(scope)) ?? [])
      .filter(({ reachedBy, seenBy }) => !reachedBy.has(file) && (seenBy === 'all' || seenBy.has(file)))
      .map((augmentation) => augmentation.file);
  }

  async #find(scope: Scope, ambient: string[]): Promise<Augmentation[]> {
    const all = await fileNamesOf(scope);
    const libraries = all.filter(isBuiltInLibrary);
    const files = all.filter((file) => isCode(file) && !isBuiltInLibrary(file));
    const givens = new Set([...ambient, ...files.filter(isOfOptions(scope))]);
    const imports = new WrittenImports(scope, files, this.#standIns);
    // Where each component declares a global, as elements do with their tags, the program is the same for all.
    const broughtAnyway = imports.reachedNearby(ambient);
    if (scope.project.parsedCommandLine.fileNames.every((root) => broughtAnyway.has(root))) return [];
    const suspects: string[] = [];
    for (const [index, file] of files.entries()) {
      if (givens.has(file)) continue;
      // While texts are read, this lets the compiler's answers in, or it would stop at a full pipe.
      if (index % 100 === 0 && !this.#facts.has(file)) await setImmediate();
      const { modules, globals } = this.#factsOf(file, imports);
      if (modules.length > 0 || globals.length > 0) suspects.push(file);
    }
    // The globals of one package are looked for together, since Node's alone are in fifty files.
    const homeOf = (file: string): string => installedFolder(file) ?? file;
    const weighed = [...new Set(suspects.map(homeOf))].toSorted().flatMap((home) => {
      const group = suspects.filter((file) => homeOf(file) === home);
      const mentioners = this.#mentionersOf(group, files, libraries, imports);
      return group.map((file) => this.#weigh(file, mentioners, imports));
    });
    const effective = (await Promise.all(weighed)).filter(({ affected }) => affected.length > 0);
    if (effective.length === 0) return [];

    const graph = new Graph();
    await Promise.all(files.map(async (file) => graph.add(file, await imports.of(file))));
    const everywhere = graph.closureOf(givens);
    return effective
      .filter(({ file }) => !everywhere.has(file))
      .map(({ file, affected }) => ({
        file,
        reachedBy: graph.dependentsOf([file]),
        seenBy: affected.some((other) => everywhere.has(other)) ? 'all' : graph.dependentsOf(affected),
      }));
  }

  /** The files whose types it changes: the modules that it adds to, and those that mention it without importing it. */
  async #weigh(
    file: string,
    mentioners: string[],
    imports: WrittenImports,
  ): Promise<{ file: string; affected: string[] }> {
    const { modules, globals } = this.#factsOf(file, imports);
    const strangers = (globals.length > 0 ? mentioners : []).map(async (other) =>
      other === file || (await imports.of(other)).includes(file) ? undefined : other,
    );
    const affected = await Promise.all([...modules.map((name) => imports.resolve(file, name)), ...strangers]);
    return { file, affected: affected.filter((other) => other !== undefined) };
  }

  #mentionersOf(group: string[], files: string[], libraries: string[], imports: WrittenImports): string[] {
    const globals = group.flatMap((file) => this.#factsOf(file, imports).globals);
    const source = [...new Set(globals.map((one) => tellingMention(one, libraries)))].join('|');
    if (!source) return [];
    const pattern = new RegExp(source);
    const byFile = this.#mentions.get(source) ?? new Map<string, boolean>();
    this.#mentions.set(source, byFile);
    for (const file of files) if (!byFile.has(file)) byFile.set(file, pattern.test(imports.textOf(file)));
    return files.filter((file) => byFile.get(file));
  }

  #factsOf(file: string, imports: WrittenImports): Facts {
    let facts = this.#facts.get(file);
    if (!facts) {
      const text = isTyped(file) || !installedFolder(file) ? imports.textOf(file) : '';
      facts = { modules: augmentedModules(text, file), globals: globalsOf(text, file) };
      this.#facts.set(file, facts);
    }
    return facts;
  }
}

/** A Reference gives a platform's type by name, so what is added to one shows only where a type is made from it. */
function tellingMention({ mention, interfaceName }: Global, libraries: string[]): string {
  return interfaceName && hasBuiltInInterface(libraries, interfaceName)
    ? String.raw`${mention}(?:(?<=(?:keyof|extends|[&<,=])\s*\w+)|\s*[&[])`
    : mention;
}

/** A package that the options name is in every program. */
function isOfOptions({ project }: Scope): (file: string) => boolean {
  const { types = [], jsxImportSource = 'react' } = project.program.getCompilerOptions();
  const folders = [...types, jsxImportSource].flatMap((name) => {
    const folder = name.replace(/^(@[^/]+\/)?([^/]+).*/, '$1$2');
    return name === '*' ? '/@types/' : [`/node_modules/${folder}/`, `/@types/${folder}/`];
  });
  return (file) =>
    /\/(?:node_modules|@types)\//.test(file) && folders.some((folder) => file.includes(folder));
}
