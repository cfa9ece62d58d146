import { statSync } from 'node:fs';
import { createDocument } from '../reference/document.ts';
import type { ExportDocument } from '../reference/types.ts';
import { buildComponents, reexported, type Component } from './components.ts';
import { EngineUnavailable, failedReading, type FileChange, type Forward, type Reading } from './engine.ts';
import { createFileFilter, isSourceFile, type FileFilter } from './files.ts';
import { Graph } from './graph.ts';
import { LIMITS } from './limits.ts';
import type { Settings } from './options.ts';
import { projectPath } from './paths.ts';
import { filterProps } from './prop-filter.ts';
import { Router } from './router.ts';
import { readText } from './text.ts';
import { isConfigFile } from './tsconfig.ts';
import { messageOf, uniqueWarnings, type Warning } from './warnings.ts';

export interface FileResult {
  /** The components that the file itself declares. */
  components: Component[];
  forwards: Forward[];
  warnings: Warning[];
}

export interface Extraction {
  document: ExportDocument;
  warnings: Warning[];
}

/** The front door: files in, References out. It remembers a file until something it depends on changes. */
export class Extractor {
  readonly settings: Settings;
  readonly filter: FileFilter;
  readonly graph = new Graph();
  readonly #router: Router;
  readonly #results = new Map<string, Promise<FileResult>>();

  constructor(settings: Settings) {
    this.settings = settings;
    this.filter = createFileFilter(settings);
    this.#router = new Router(settings, this.graph);
  }

  /** Never rejects: what goes wrong with a file is one of its warnings. */
  read(file: string): Promise<FileResult> {
    let result = this.#results.get(file);
    if (!result) {
      result = this.#read(file);
      this.#results.set(file, result);
    }
    return result;
  }

  /** Everything that the files export, through their barrels too. */
  async export(files: readonly string[], onProgress?: (done: number) => void): Promise<Extraction> {
    const visited = new Map<string, FileResult>();
    let done = 0;
    const exported = await Promise.all(
      files.map(async (file) => {
        const components = await this.#exportsOf(file, '*', [], visited);
        onProgress?.((done += 1));
        return components;
      }),
    );
    const warnings = [...visited.keys()].toSorted().flatMap((file) => visited.get(file)?.warnings ?? []);
    return {
      document: createDocument(exported.flat().map(({ reference }) => reference)),
      warnings: uniqueWarnings(warnings),
    };
  }

  /** Starts the compiler on files that are likely to be read. A failure shows when they are. */
  prepare(files: readonly string[]): void {
    this.#router.prepare(files).catch(() => undefined);
  }

  /** Forgets what a change has outdated, and returns those files. */
  invalidate(change: FileChange): string[] {
    if (!isSourceFile(change.file) && !change.file.endsWith('.json')) return [];
    const outdatesAll =
      this.#router.invalidate(change) || change.event !== 'change' || isConfigFile(change.file);
    const candidates = outdatesAll ? [...this.#results.keys()] : [...this.graph.dependentsOf(change.file)];
    return candidates.filter((file) => this.#results.delete(file));
  }

  close(): Promise<void> {
    return this.#router.close();
  }

  async #read(file: string): Promise<FileResult> {
    const { root, propFilter } = this.settings;
    const { drafts, forwards, warnings } = await this.#readSource(file);
    const components = buildComponents(drafts, file, root);
    try {
      const filtered = components.map((component) =>
        propFilter ? { ...component, reference: filterProps(component.reference, propFilter) } : component,
      );
      return { components: filtered, forwards, warnings };
    } catch (error) {
      const message = `Option "propFilter" threw, so no prop was left out: ${messageOf(error)}`;
      return { components, forwards, warnings: [...warnings, { file: projectPath(root, file), message }] };
    }
  }

  async #readSource(file: string): Promise<Reading> {
    const name = projectPath(this.settings.root, file);
    try {
      if (statSync(file).size > LIMITS.fileBytes) {
        return failedReading({
          file: name,
          message: `Not read: larger than ${LIMITS.fileBytes / 2 ** 20} MB.`,
        });
      }
      return await this.#router.read(file, readText(file));
    } catch (error) {
      if (error instanceof EngineUnavailable)
        return failedReading({ file: 'package.json', message: error.message });
      return failedReading({ file: name, message: `Not read: ${messageOf(error)}` });
    }
  }

  async #exportsOf(
    file: string,
    name: string,
    trail: string[],
    visited: Map<string, FileResult>,
  ): Promise<Component[]> {
    const step = `${file}#${name}`;
    if (trail.includes(step) || this.filter.isExcluded(file)) return [];
    const result = await this.read(file);
    visited.set(file, result);
    const isWanted = (exportName?: string): boolean => name === '*' || exportName === name;
    const forwarded = result.forwards
      .filter(({ exportName }) => isWanted(exportName) || exportName === '*')
      .map(async ({ exportName, file: source, importedName }) => {
        if (exportName === '*') {
          const all = await this.#exportsOf(source, name, [...trail, step], visited);
          return all.filter(({ path }) => path[0] !== 'default');
        }
        const found = await this.#exportsOf(source, importedName, [...trail, step], visited);
        return found.map((component) => {
          const members = importedName === '*' ? component.path : component.path.slice(1);
          return reexported(component, [exportName, ...members], projectPath(this.settings.root, file));
        });
      });
    return [
      ...result.components.filter(({ path }) => isWanted(path[0])),
      ...(await Promise.all(forwarded)).flat(),
    ];
  }
}
