import path from 'node:path';
import * as ast from 'typescript/ast';
import type { ResolvedModule } from 'typescript/async';
import { isScript, isSingleFileComponent, NOT_CODE } from '../../syntax/endings.ts';
import type { Graph } from '../project/graph.ts';
import { placesToAppear } from '../project/misses.ts';
import { fileBehind, installedFolder, projectPath, toPosix } from '../project/paths.ts';
import { mappedPaths } from '../project/subpath-imports.ts';
import type { Warning } from '../project/warnings.ts';
import { packageRootOf, remembered, sourceFileAt, type Scope } from './scope.ts';
import { lineOf } from './syntax.ts';

export interface Imports {
  text: string;
  files: string[];
  /** Where each specifier leads. */
  resolved: Map<string, string | undefined>;
  /** Where what it lacks could appear. */
  awaited: string[];
  missing: (Warning & { isRelative: boolean })[];
  syntaxError?: Warning;
}

/** Follows the imports of the project's own files, for the graph and for warnings. Outlives a scope. */
export class ImportIndex {
  readonly #graph: Graph;
  readonly #known = new Map<string, Promise<Imports>>();
  readonly #settled = new Map<string, Imports>();
  /** Files whose imports have been followed to the end. */
  readonly #traced = new Set<string>();
  readonly #pending = new Set<Promise<unknown>>();

  constructor(graph: Graph) {
    this.#graph = graph;
  }

  forget(file?: string): void {
    this.#traced.clear();
    if (file === undefined) this.#known.clear();
    else if (!isSingleFileComponent(file)) this.#known.delete(file);
    else for (const name of this.#known.keys()) if (fileBehind(name) === file) this.#known.delete(name);
  }

  of(scope: Scope, file: string): Promise<Imports> {
    let imports = this.#known.get(file);
    if (!imports) {
      imports = readImports(scope, file);
      this.#known.set(file, imports);
      imports.then(
        (read) => {
          this.#settled.set(file, read);
          const real = fileBehind(file);
          this.#graph.add(file, [...(real === file ? [] : [real]), ...read.files, ...read.awaited]);
        },
        () => this.#known.delete(file),
      );
    }
    return imports;
  }

  /** Of a file that `trace` has reached. */
  known(file: string): Imports {
    return this.#settled.get(file) as Imports;
  }

  /** Enters all that a file reaches into the graph. */
  async trace(scope: Scope, file: string): Promise<void> {
    this.#visit(scope, file);
    while (this.#pending.size > 0) await Promise.all(this.#pending);
  }

  /** What is wrong in the files that a file reaches, nearest first. */
  async faultsBehind(scope: Scope, file: string): Promise<Warning[]> {
    const reached = [...this.#graph.closureOf([file])].filter((name) => this.#known.has(name));
    const all = await Promise.all(reached.map((name) => this.of(scope, name)));
    return all.flatMap(({ missing, syntaxError }) => (syntaxError ? [syntaxError] : missing.map(toWarning)));
  }

  #visit(scope: Scope, file: string): void {
    if (this.#traced.has(file)) return;
    this.#traced.add(file);
    const home = installedFolder(file);
    const visit = this.of(scope, file)
      .then(({ files }) => {
        for (const next of files) if ((installedFolder(next) ?? home) === home) this.#visit(scope, next);
      })
      .finally(() => this.#pending.delete(visit));
    this.#pending.add(visit);
    visit.catch(() => undefined);
  }

  /** After the compiler has died, what it was asked will never be answered. */
  abandon(): void {
    this.#pending.clear();
    this.forget();
  }
}

export const toWarning = ({ file, line, message }: Warning): Warning => ({ file, line, message });

const resolutions = remembered((_, __: string): { module?: Promise<ResolvedModule | undefined> } => ({}));

/** The files of one package import much the same. */
function resolutionOf(
  scope: Scope,
  specifier: ast.StringLiteral,
  importer: string,
): Promise<ResolvedModule | undefined> {
  const folder = path.dirname(importer);
  const from = specifier.text.startsWith('.') ? folder : packageRootOf(scope, folder);
  const key = [from, path.extname(importer), specifier.parent.kind, specifier.text].join();
  return (resolutions(scope, key).module ??= scope.project.program.getResolvedModuleFromModuleSpecifier(
    specifier,
    importer,
  ));
}

async function readImports(scope: Scope, name: string): Promise<Imports> {
  const { program } = scope.project;
  const file = await sourceFileAt(scope, name);
  if (!file) return { text: '', files: [], resolved: new Map(), awaited: [], missing: [] };
  const shownName = projectPath(scope.root, name);
  const specifiers = file.imports.filter(ast.isStringLiteral).filter(({ pos }) => pos >= 0);
  const [[diagnostic], resolved] = await Promise.all([
    program.getSyntacticDiagnostics(name),
    Promise.all(specifiers.map((specifier) => resolutionOf(scope, specifier, name))),
  ]);
  const unresolved = specifiers.filter(
    ({ text, parent }, index) =>
      !resolved[index] && !NOT_CODE.test(text) && !(ast.isImportDeclaration(parent) && !parent.importClause),
  );
  // A `declare module` answers an import that resolves to no file.
  const ambient = unresolved.length > 0 ? await scope.checker.getSymbolAtLocation(unresolved) : [];
  const referenced = file.referencedFiles.map(({ fileName }) => toPosix(path.resolve(name, '..', fileName)));
  const paths = program.getCompilerOptions().paths ?? {};
  const awaited = specifiers.flatMap(({ text }, index) => {
    const found = resolved[index]?.resolvedFileName;
    const bases = text.startsWith('.') ? [] : mappedPaths(text, paths);
    const isSettled = found
      ? !(isScript(found) && installedFolder(found)) && bases.length < 2
      : NOT_CODE.test(text);
    const places = isSettled ? [] : placesToAppear(text, path.dirname(name), bases);
    return found && !isScript(found) ? places.filter((place) => !place.includes('/node_modules/')) : places;
  });
  return {
    text: file.text,
    resolved: new Map(specifiers.map(({ text }, index) => [text, resolved[index]?.resolvedFileName])),
    awaited,
    files: [...resolved.flatMap((module) => module?.resolvedFileName ?? []), ...referenced],
    missing: unresolved
      .filter((_, index) => !ambient[index])
      .map((specifier) => ({
        file: shownName,
        line: lineOf(specifier),
        message: `Cannot find "${specifier.text}".`,
        isRelative: specifier.text.startsWith('.'),
      })),
    syntaxError: diagnostic && {
      file: shownName,
      line: file.getLineAndCharacterOfPosition(diagnostic.pos).line + 1,
      message: `Syntax error: ${diagnostic.text}`,
    },
  };
}
