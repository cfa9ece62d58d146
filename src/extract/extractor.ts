import { createDocument } from '../reference/document.ts';
import type { ExportDocument } from '../reference/types.ts';
import { Cache } from './cache/cache.ts';
import { reexported, type Component, type FileResult } from './draft/components.ts';
import { readFile } from './draft/file-result.ts';
import { filterProps } from './draft/prop-filter.ts';
import type { Settings } from './options.ts';
import { createFileFilter, isSourceFile, type FileFilter } from './project/files.ts';
import { declaresGlobals } from './project/globals.ts';
import { Graph, type FileChange } from './project/graph.ts';
import { projectPath } from './project/paths.ts';
import { forgetConfigs, isConfigFile, nearestConfig } from './project/tsconfig.ts';
import { messageOf, uniqueWarnings, type Warning } from './project/warnings.ts';
import { Router } from './router.ts';

/** A server may never be closed in good order, so the cache is also saved when it has been idle this long. */
const SAVE_AFTER_MS = 3000;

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
  readonly #cache?: Cache;
  readonly #tracedConfigs = new Set<string>();
  #changes = 0;
  #saveTimer?: NodeJS.Timeout;

  constructor(settings: Settings) {
    this.settings = settings;
    this.filter = createFileFilter(settings);
    this.#router = new Router(settings, this.graph);
    this.#cache = Cache.open(settings, this.graph);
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
    this.#router.prepare(files.filter((file) => !this.#cache?.has(file))).catch(() => undefined);
  }

  /** Forgets what a change has outdated, and returns those files. */
  invalidate(change: FileChange): string[] {
    const isRelevant =
      isSourceFile(change.file) ||
      isConfigFile(change.file) ||
      (change.file.endsWith('.json') && this.dependencies().has(change.file));
    if (!isRelevant) return [];
    const { file, event } = change;
    this.#changes += 1;
    this.#tracedConfigs.clear();
    forgetConfigs(this.settings);
    const outdatesAll =
      this.#router.invalidate(change) || event !== 'change' || isConfigFile(file) || declaresGlobals(file);
    const dependents = outdatesAll ? undefined : this.graph.dependentsOf([file]);
    this.#cache?.forget(file, dependents);
    return [...(dependents ?? this.#results.keys())].filter((outdated) => this.#results.delete(outdated));
  }

  hasRead(file: string): boolean {
    return this.#results.has(file);
  }

  /** Every file that what has been read depends on. */
  dependencies(): Set<string> {
    return this.graph.closureOf(this.#results.keys());
  }

  close(): Promise<void> {
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    this.#cache?.save();
    return this.#router.close();
  }

  async #read(file: string): Promise<FileResult> {
    const result = this.#cache?.get(file) ?? (await this.#readAfresh(file));
    const { root, propFilter } = this.settings;
    if (!propFilter) return result;
    try {
      return {
        ...result,
        components: result.components.map((component) => ({
          ...component,
          reference: filterProps(component.reference, propFilter),
        })),
      };
    } catch (error) {
      const message = `Option "propFilter" threw, so no prop was left out: ${messageOf(error)}`;
      return { ...result, warnings: [...result.warnings, { file: projectPath(root, file), message }] };
    }
  }

  async #readAfresh(file: string): Promise<FileResult> {
    const changes = this.#changes;
    const [result, { traceConfig }] = await Promise.all([
      readFile(this.#router, file, this.settings),
      import('./project/config-chain.ts'),
    ]);
    const config = nearestConfig(file, this.settings);
    if (config) {
      this.graph.add(file, [config]);
      traceConfig(this.graph, config, this.#tracedConfigs);
    }
    // The graph did not yet know what this reading depends on, so a change meanwhile may have outdated it.
    if (changes !== this.#changes) return this.#readAfresh(file);
    this.#cache?.set(file, result);
    this.#saveTimer =
      this.#saveTimer?.refresh() ?? setTimeout(() => this.#cache?.save(), SAVE_AFTER_MS).unref();
    return result;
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
        return found
          .filter(({ path }) => importedName !== '*' || path[0] !== 'default')
          .map((component) => {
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
