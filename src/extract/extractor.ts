import { leftOutOf, type Address } from '../reference/closed.ts';
import { createDocument } from '../reference/document.ts';
import type { ExportDocument, Reference } from '../reference/types.ts';
import type { TableUse, TableUses } from '../registry/routes.ts';
import { isSourceFile } from '../syntax/endings.ts';
import { onDemand } from '../values/on-demand.ts';
import { Cache } from './cache/cache.ts';
import { TableStore } from './cache/tables.ts';
import { reexported, type Component, type FileResult } from './draft/components.ts';
import type { Refusal } from './draft/engine.ts';
import { filterProps } from './draft/prop-filter.ts';
import type { Settings } from './options.ts';
import { createFileFilter, type FileFilter, type NamedExport } from './project/files.ts';
import { declaresGlobals } from './project/globals.ts';
import { Graph, type FileChange } from './project/graph.ts';
import { projectPath } from './project/paths.ts';
import { forgetConfigs, isConfigFile, nearestConfig } from './project/tsconfig.ts';
import { firstLineOf, printWarning, uniqueWarnings, UsageError, type Warning } from './project/warnings.ts';
import { Router } from './router.ts';

const loadConfigChain = onDemand(() => import('./project/config-chain.ts'));

/** A server may never be closed in good order, so the cache is also saved when it has been idle this long. */
const SAVE_AFTER_MS = 3000;

export interface Extraction {
  document: ExportDocument;
  warnings: Warning[];
}

export interface ExportResult extends Extraction {
  /** The files and folders that were not read, by their names in the project. */
  refusals: Map<string, Refusal>;
}

interface Exporting {
  named?: NamedExport[];
  /** The folders that could not be listed. */
  unreadable?: Warning[];
  onProgress?(done: number): void;
}

/** The front door: files in, References out. It remembers a file until something it depends on changes. */
export class Extractor {
  readonly settings: Settings;
  readonly filter: FileFilter;
  readonly graph = new Graph();
  readonly tables: TableStore;
  readonly #router: Router;
  readonly #results = new Map<string, Promise<FileResult>>();
  readonly #tags = new Map<string, Promise<FileResult>>();
  readonly #cache?: Cache;
  readonly #tracedConfigs = new Set<string>();
  #changes = 0;
  #saveTimer?: NodeJS.Timeout;

  constructor(settings: Settings) {
    this.settings = settings;
    this.filter = createFileFilter(settings);
    this.#router = new Router(settings, this.graph);
    this.#cache = Cache.open(settings, this.graph);
    this.tables = this.#cache?.tables ?? new TableStore();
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

  /** The same, or with a `tag` the component that a story file writes so. That is in no export, and in no cache on disk. */
  readFor(file: string, tag?: string): Promise<FileResult> {
    if (tag === undefined) return this.read(file);
    const key = `${file}<${tag}`;
    const result =
      this.#tags.get(key) ?? this.#router.read(file, { tag }).then((read) => this.#filtered(file, read));
    this.#tags.set(key, result);
    return result;
  }

  /** Everything that the files export, through their barrels too. */
  async export(
    files: readonly string[],
    { named = [], unreadable = [], onProgress }: Exporting = {},
  ): Promise<ExportResult> {
    const visited = new Map<string, FileResult>();
    let done = 0;
    const exported = await Promise.all([
      ...named.map((one) => this.#named(one, visited)),
      ...files.map(async (file) => {
        const components = await this.#exportsOf(file, '*', [], visited);
        onProgress?.((done += 1));
        return components;
      }),
    ]);
    const warnings = [...visited.keys()].toSorted().flatMap((file) => visited.get(file)?.warnings ?? []);
    return {
      document: createDocument(exported.flat().map(({ reference }) => reference)),
      warnings: uniqueWarnings([...unreadable, ...warnings]),
      refusals: new Map([
        ...unreadable.map((one) => [one.file, { cause: 'file', message: printWarning(one) }] as const),
        ...[...visited].flatMap(([file, { refusal }]) =>
          refusal ? [[projectPath(this.settings.root, file), refusal] as const] : [],
        ),
      ]),
    };
  }

  /** The component that a file exports at a path, such as `['Card', 'Header']`, and the files on the way to it. */
  async exportedAt(file: string, path: string[]): Promise<{ reference?: Reference; files: string[] }> {
    const visited = new Map<string, FileResult>();
    const components = await this.#exportsOf(file, path[0] ?? 'default', [], visited);
    const found = components.find((component) => component.path.join('.') === path.join('.'));
    return { reference: found?.reference, files: [...visited.keys()] };
  }

  /** Which of `tables` hold the props that the `extends` of a file's components name. */
  async tableUses(file: string, tag?: string): Promise<TableUses> {
    const { components } = await this.readFor(file, tag);
    const names = ({ reference }: Component): boolean => leftOutOf(reference.definitions[0] ?? {}).length > 0;
    const stored = tag === undefined ? this.#cache?.get(file) : undefined;
    const isKept = ({ table }: TableUse): boolean => this.tables.get(table) !== undefined;
    if (stored?.tableUses && Object.values(stored.tableUses).flat().every(isKept)) return stored.tableUses;
    if (!components.some(names)) return {};

    const changes = this.#changes;
    const read = await this.#router.read(file, { tables: true, tag });
    if (read.refusal) throw new Error(read.refusal.message);
    const tableUses = Object.fromEntries(
      read.components.map(({ reference, tables = [] }) => [
        reference.canonical,
        tables.map(({ text, ...use }) => ({ table: this.tables.add(text), ...use })),
      ]),
    );
    if (stored && changes === this.#changes) this.#remember(file, { ...stored, tableUses });
    return tableUses;
  }

  /** A component's Reference, read anew, with these closed nodes opened one level each. */
  async opened(
    file: string,
    canonical: string,
    addresses: Address[],
    tag?: string,
  ): Promise<Reference | undefined> {
    const isMeant = ({ reference }: Component): boolean => reference.canonical === canonical;
    const path = (await this.readFor(file, tag)).components.find(isMeant)?.path;
    const read = path && (await this.#router.read(file, { open: { path, addresses }, tag }));
    if (read?.refusal) throw new Error(read.refusal.message);
    return read && this.#filtered(file, read).components.find(isMeant)?.reference;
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
    this.#tags.clear();
    forgetConfigs(this.settings);
    const outdatesAll =
      this.#router.invalidate(change) || event !== 'change' || isConfigFile(file) || declaresGlobals(file);
    const dependents = outdatesAll ? undefined : this.graph.dependentsOf([file]);
    this.#cache?.forget(file, dependents);
    return [...(dependents ?? this.#results.keys())].filter((outdated) => this.#results.delete(outdated));
  }

  /** Whether reading a file would start no new work. */
  knows(file: string): boolean {
    return this.hasRead(file) || Boolean(this.#cache?.has(file));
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
    return this.#filtered(file, this.#cache?.get(file) ?? (await this.#readAfresh(file)));
  }

  #filtered(file: string, result: FileResult): FileResult {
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
      const message = `Option "propFilter" threw, so no prop was left out: ${firstLineOf(error)}`;
      return { ...result, warnings: [...result.warnings, { file: projectPath(root, file), message }] };
    }
  }

  async #readAfresh(file: string): Promise<FileResult> {
    const changes = this.#changes;
    const [result, { traceConfig }] = await Promise.all([
      this.#router.read(file, { earlier: this.#cache?.earlier(file) }),
      loadConfigChain(),
    ]);
    const config = nearestConfig(file, this.settings);
    if (config) {
      this.graph.add(file, [config]);
      traceConfig(this.graph, config, this.#tracedConfigs);
    }
    // The graph did not yet know what this reading depends on, so a change meanwhile may have outdated it.
    if (changes !== this.#changes) return this.#readAfresh(file);
    this.#remember(file, result);
    return result;
  }

  #remember(file: string, result: FileResult): void {
    this.#cache?.set(file, result);
    this.#saveTimer =
      this.#saveTimer?.refresh() ?? setTimeout(() => this.#cache?.save(), SAVE_AFTER_MS).unref();
  }

  /** A component by its name, else what is read only on request: a type, or an object of props. */
  async #named({ file, name }: NamedExport, visited: Map<string, FileResult>): Promise<Component[]> {
    const components = await this.#exportsOf(file, name, [], visited);
    if (components.length > 0 || visited.get(file)?.refusal) return components;
    const result = this.#filtered(file, await this.#router.read(file, { named: name }));
    visited.set(`${file}#${name}`, result);
    if (result.components.length > 0 || result.refusal) return result.components;
    throw new UsageError(
      `${projectPath(this.settings.root, file)} exports no component, type or props object "${name}".`,
    );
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
