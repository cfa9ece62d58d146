import path from 'node:path';
import type * as ast from 'typescript/ast';
import { digest } from '../project/digest.ts';
import { declaresGlobals } from '../project/globals.ts';
import { installedFolder, toPosix } from '../project/paths.ts';
import type { ImportIndex, Imports } from './imports.ts';
import { remembered, type Scope } from './scope.ts';
import { statementsBehind } from './statements.ts';

/** A file, and all of the project's that it imports. */
interface Reach {
  files: Set<string>;
  /** The digest of their texts, and of where their imports lead. */
  whole: string;
  /** The digest of what they bring into a program: packages' files, and globals. */
  brought: string;
}

const nameIn = remembered(({ root }, file: string) => toPosix(path.relative(root, file)));

const prints = new WeakMap<Imports, { text: string; isGlobal: boolean }>();

/**
 * Digests of what an export's type is made from, in one program. Two that are equal stand for the
 * same type, as long as no installed file has changed: those count by their names alone.
 */
export class TypeSources {
  readonly #scope: Scope;
  readonly #imports: ImportIndex;
  readonly #globals: string[];
  readonly #reaches = new Map<string, Reach>();
  #shared?: Promise<string>;

  constructor(scope: Scope, imports: ImportIndex, globals: string[]) {
    this.#scope = scope;
    this.#imports = imports;
    this.#globals = globals;
  }

  /** `skipped` is a function whose body has no say in the type. */
  async digestOf(file: ast.SourceFile, exportName: string, skipped?: ast.Node): Promise<string> {
    const name = file.fileName;
    const [shared, { resolved, files }] = await Promise.all([
      (this.#shared ??= this.#readShared()),
      this.#imports.of(this.#scope, name),
      this.#imports.trace(this.#scope, name),
    ]);
    const behind = this.#printOf(name).isGlobal
      ? undefined
      : statementsBehind(this.#scope, file, exportName, skipped);
    const ofImport = (target: string | undefined, side: 'whole' | 'brought'): string | undefined =>
      target && (this.#isOwn(target) ? this.#reachOf(target)[side] : this.#nameOf(target));
    const sources = behind
      ? [
          behind.texts,
          behind.specifiers.map((specifier) => ofImport(resolved.get(specifier), 'whole')),
          [...new Set(files.map((target) => ofImport(target, 'brought')).filter(Boolean))].toSorted(),
          file.text.match(/@jsx\w*\s+\S+|^\/\/\/.*/gm),
        ]
      : this.#reachOf(name).whole;
    return digest(JSON.stringify([shared, sources]));
  }

  async #readShared(): Promise<string> {
    const { project, root } = this.#scope;
    await Promise.all(this.#globals.map((file) => this.#imports.trace(this.#scope, file)));
    const options = JSON.stringify(project.program.getCompilerOptions()).replaceAll(root, '');
    return digest([options, ...this.#globals.map((file) => this.#reachOf(file).whole)].join());
  }

  #reachOf(start: string): Reach {
    const reach = this.#reaches.get(start) ?? this.#follow(start);
    this.#reaches.set(start, reach);
    return reach;
  }

  #follow(start: string): Reach {
    const files = new Set([start]);
    for (const file of files) {
      // The files of a circle all reach the same, and a barrel makes a whole library one.
      const known = this.#reaches.get(file);
      if (known?.files.has(start)) return known;
      for (const next of this.#imports.known(file).files) if (this.#isOwn(next)) files.add(next);
    }
    return this.#measure(files);
  }

  #measure(files: Set<string>): Reach {
    const sorted = [...files].toSorted();
    const whole = digest(sorted.map((file) => this.#wholeOf(file)).join());
    const hasGlobal = sorted.some((file) => this.#printOf(file).isGlobal && !this.#globals.includes(file));
    const installed = sorted.flatMap((file) =>
      this.#imports.known(file).files.filter((target) => !this.#isOwn(target)),
    );
    const packages = [...new Set(installed)]
      .map((file) => this.#nameOf(file))
      .toSorted()
      .join();
    return { files, whole, brought: hasGlobal ? whole : packages && digest(packages) };
  }

  #wholeOf(file: string): string {
    const targets = this.#imports.known(file).files.map((target) => this.#nameOf(target));
    return [this.#nameOf(file), this.#printOf(file).text, ...targets].join();
  }

  #printOf(file: string): { text: string; isGlobal: boolean } {
    const imports = this.#imports.known(file);
    let print = prints.get(imports);
    if (!print) {
      print = { text: digest(imports.text), isGlobal: declaresGlobals(file, () => imports.text) };
      prints.set(imports, print);
    }
    return print;
  }

  #isOwn(file: string): boolean {
    return installedFolder(file) === undefined;
  }

  #nameOf(file: string): string {
    return nameIn(this.#scope, file);
  }
}
