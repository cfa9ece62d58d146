import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ModuleKind } from 'typescript/async';
import { filesFor, NOT_CODE } from '../../syntax/endings.ts';
import { leadingSpecifiers, possibleSpecifiers } from '../../syntax/imports.ts';
import { installedFolder } from '../project/paths.ts';
import { packageRootOf, type Scope } from './scope.ts';
import type { VirtualFiles } from './virtual-files.ts';

const REFERENCE = /<reference\s+(path|types)=['"]([^'"]+)['"]/g;

/**
 * Where the imports in a file's text lead. Asking the compiler for each import of each package would
 * take longer than loading them, so it is asked only where the program's files do not tell.
 */
export class WrittenImports {
  readonly #scope: Scope;
  readonly #files: Set<string>;
  readonly #texts = new Map<string, string>();
  readonly #imports = new Map<string, Promise<string[]>>();
  readonly #asked = new Map<string, Promise<string | undefined>>();

  readonly #standIns: VirtualFiles;

  constructor(scope: Scope, files: readonly string[], standIns: VirtualFiles) {
    this.#standIns = standIns;
    this.#scope = scope;
    this.#files = new Set(files);
  }

  textOf(file: string): string {
    let text = this.#texts.get(file);
    if (text === undefined) this.#texts.set(file, (text = this.#standIns.textOf(file) ?? readUtf8(file)));
    return text;
  }

  of(file: string): Promise<string[]> {
    let imports = this.#imports.get(file);
    if (!imports) {
      const text = this.textOf(file);
      // In the project's own files, what may stand in a comment or a string is asked about for that very file.
      const certain = installedFolder(file) ? undefined : new Set(leadingSpecifiers(text));
      const found = [
        ...possibleSpecifiers(text).map((specifier) =>
          !certain || certain.has(specifier)
            ? this.resolve(file, specifier)
            : this.#ask(file, specifier, false),
        ),
        ...Array.from(text.matchAll(REFERENCE), ([, kind, name = '']) =>
          this.resolve(file, kind === 'path' ? `./${name}` : name, kind === 'types'),
        ),
      ];
      imports = Promise.all(found).then((all) => all.filter((target) => target !== undefined));
      this.#imports.set(file, imports);
    }
    return imports;
  }

  /** These files, and what they are certain to reach by relative imports. The compiler is not asked. */
  reachedNearby(files: readonly string[]): Set<string> {
    const reached = new Set(files);
    for (const file of reached)
      for (const specifier of leadingSpecifiers(this.textOf(file)))
        reached.add(this.#nearby(file, specifier) ?? file);
    return reached;
  }

  resolve(
    from: string,
    specifier: string,
    isTypes = false,
  ): string | undefined | Promise<string | undefined> {
    const known = this.#nearby(from, specifier);
    if (known) return known;
    const isRelative = specifier.startsWith('.');
    if (isRelative && NOT_CODE.test(specifier)) return undefined;
    const home = installedFolder(from) ?? packageRootOf(this.#scope, path.dirname(from));
    const base = isRelative ? path.posix.join(from, '..', specifier) : specifier;
    const key = [home, path.posix.extname(from), base, isTypes].join();
    if (!this.#asked.has(key)) this.#asked.set(key, this.#ask(from, specifier, isTypes));
    return this.#asked.get(key);
  }

  #nearby(from: string, specifier: string): string | undefined {
    if (!specifier.startsWith('.')) return undefined;
    const candidates = filesFor(path.posix.join(from, '..', specifier), { withDeclarations: true });
    return candidates.find((file) => this.#files.has(file));
  }

  async #ask(from: string, specifier: string, isTypes: boolean): Promise<string | undefined> {
    const { program } = this.#scope.project;
    for (const mode of [ModuleKind.ESNext, ModuleKind.CommonJS, ModuleKind.None]) {
      const found = await (isTypes
        ? program.getResolvedTypeReferenceDirective(from, specifier, mode)
        : program.getResolvedModule(from, specifier, mode));
      if (found) return found.resolvedFileName;
    }
    return undefined;
  }
}

/** Node reads UTF-8 in one native call, which counts over thousands of small files. */
function readUtf8(file: string): string {
  try {
    return readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
