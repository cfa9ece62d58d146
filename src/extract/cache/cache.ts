import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Component, FileResult } from '../draft/components.ts';
import type { Settings } from '../options.ts';
import { digest } from '../project/digest.ts';
import type { Graph } from '../project/graph.ts';
import { foldersAbove, installedFolder, toPosix } from '../project/paths.ts';
import type { FilePrint } from './file-print.ts';
import { Fingerprints } from './fingerprints.ts';
import { readPack, writePack } from './pack.ts';
import { decodeResult, encodeResult } from './stored-result.ts';
import { TableStore } from './tables.ts';
import { buildId } from './version.ts';

/** Results that may be different next time with no change that the graph can see. */
const PASSING = /^(?:Cannot find "\.|Not read|The native TypeScript compiler|Yarn Plug)/;

/** Results on disk. One is used only while nothing that it reaches in the graph has changed. */
export class Cache {
  readonly tables: TableStore;
  readonly #root: string;
  readonly #graph: Graph;
  readonly #file: string;
  readonly #fingerprints: Fingerprints;
  readonly #results = new Map<string, Buffer | FileResult>();
  /** Results that only changes to the project's own sources have outdated. Some of their components may still hold. */
  readonly #outdated = new Map<string, Buffer | FileResult>();
  readonly #startedAt = Date.now();
  readonly #notifiedAt = new Map<string, number>();
  /** The nodes whose fingerprints were taken before anything was read. */
  readonly #verified = new Set<string>();
  readonly #folders = new Map<string, string>();
  #isChanged = false;

  /** Nothing where the options rule a cache out: functions cannot be part of a key. */
  static open(settings: Settings, graph: Graph): Cache | undefined {
    const { cache, handlers, resolver, importer, engine } = settings;
    return cache === false || handlers || resolver || importer || engine === 'react-docgen-typescript'
      ? undefined
      : new Cache(settings, graph);
  }

  private constructor(settings: Settings, graph: Graph) {
    const {
      root,
      engine = 'auto',
      inherited = 'used',
      expand = [],
      source = false,
      tsconfig,
      alias,
    } = settings;
    this.#root = root;
    this.#graph = graph;
    this.#fingerprints = new Fingerprints(settings);
    const project = settings.copyOf ?? root;
    const home =
      [...foldersAbove(`${project}/file`)].find((folder) => existsSync(`${folder}/package.json`)) ?? project;
    const aliases = Object.entries(alias).map(([prefix, target]) => [prefix, this.#relative(target)]);
    const key = [
      buildId(),
      path.relative(home, project),
      project === root,
      engine,
      inherited,
      expand,
      source,
      tsconfig && this.#relative(tsconfig),
      aliases,
      settings.preserveSymlinks,
      settings.dataPaths ?? [],
    ];
    const folder = `${home}/node_modules/.cache/uniform-props`;
    this.tables = new TableStore(`${folder}/tables`);
    this.#file = `${folder}/${digest(JSON.stringify(key))}`;
    this.#load();
  }

  has(file: string): boolean {
    return this.#results.has(file);
  }

  get(file: string): FileResult | undefined {
    const stored = this.#results.get(file);
    // Taken before the file is read, so that one which appears meanwhile counts as a change.
    if (!stored) this.#fingerprints.of(this.#fingerprints.areaOf(file));
    return stored && this.#decoded(stored);
  }

  /** The components of a file's outdated result, by their origins. */
  earlier(file: string): Map<string, Component> {
    const stored = this.#outdated.get(file);
    const components = (stored && this.#decoded(stored)?.components) ?? [];
    return new Map(
      components.flatMap((component) => (component.origin ? [[component.origin, component]] : [])),
    );
  }

  set(file: string, result: FileResult): void {
    if (result.warnings.some(({ message }) => PASSING.test(message))) return;
    this.#results.set(file, result);
    this.#outdated.delete(file);
    this.#isChanged = true;
  }

  /** Drops the results of some files, or of all, because a file has changed. */
  forget(changed: string, outdated?: Iterable<string>): void {
    for (const file of outdated ?? this.#results.keys()) {
      const stored = this.#results.get(file);
      if (stored) this.#outdated.set(file, stored);
      this.#results.delete(file);
    }
    // The compiler then reads the packages anew too, and no one watches those.
    if (!outdated || this.#fingerprints.isSetup(changed)) this.#outdated.clear();
    this.#fingerprints.forget(changed);
    this.#verified.delete(changed);
    this.#notifiedAt.set(changed, Date.now());
  }

  save(): void {
    if (!this.#isChanged) return;
    this.#isChanged = false;
    const fingerprints = this.#fingerprints;
    for (const node of this.#graph.closureOf(this.#results.keys())) {
      if (node.endsWith('/') || node.endsWith('/package.json')) continue;
      const isOwn = fingerprints.isOwn(node) || this.#results.has(node);
      this.#graph.add(node, [isOwn ? fingerprints.areaOf(node) : `${installedFolder(node)}/package.json`]);
    }
    const names = [...this.#graph.closureOf([...this.#results.keys(), ...fingerprints.inspected])];
    const prints = names.map((name) => fingerprints.of(name));
    // A file that changed unannounced may have been read before or after.
    const unsettled = names.filter(
      (name) =>
        !this.#verified.has(name) &&
        fingerprints.changedAt(name) > (this.#notifiedAt.get(name) ?? this.#startedAt) + 1,
    );
    const doubtful = this.#graph.dependentsOf(unsettled);
    const indexes = new Map(names.map((name, index) => [name, index]));
    const nodes = names.map((name, index) => ({
      name: this.#relative(name) + (name.endsWith('/') ? '/' : ''),
      fingerprint: prints[index] as FilePrint,
      dependencies: this.#graph.direct(name).map((dependency) => indexes.get(dependency) ?? 0),
      result: doubtful.has(name) ? undefined : this.#serialized(name),
    }));
    writePack(this.#file, nodes);
  }

  #decoded(stored: Buffer | FileResult): FileResult | undefined {
    return stored instanceof Uint8Array
      ? decodeResult(stored, (name) => this.#absolute(name), this.tables)
      : stored;
  }

  #serialized(file: string): Buffer | undefined {
    const stored = this.#results.get(file);
    if (!stored || stored instanceof Uint8Array) return stored;
    return encodeResult(stored, (name) => this.#relative(name), this.tables);
  }

  #load(): void {
    const nodes = readPack(this.#file);
    const names = nodes.map(({ name }) => this.#absolute(name) + (name.endsWith('/') ? '/' : ''));
    const changed: string[] = [];
    let hasSameSetup = true;
    // Files first, because an area looks into the files that it holds.
    for (const [index, name] of names.entries())
      if (!name.endsWith('/')) this.#fingerprints.of(name, nodes[index]?.fingerprint);
    for (const [index, { fingerprint, dependencies }] of nodes.entries()) {
      const name = names[index] ?? '';
      const [hash, , stamp] = this.#fingerprints.of(name);
      // After a checkout every stamp is new, and each run would hash every file until they are saved.
      if (stamp && stamp !== fingerprint[2]) this.#isChanged = true;
      if (hash === fingerprint[0])
        this.#graph.add(
          name,
          dependencies.map((dependency) => names[dependency] ?? ''),
        );
      else {
        changed.push(name);
        hasSameSetup &&= !this.#fingerprints.hasOtherSetup(name, fingerprint);
      }
    }
    const outdated = this.#graph.dependentsOf(changed);
    for (const [index, { result }] of nodes.entries()) {
      const name = names[index] ?? '';
      if (result && hasSameSetup && outdated.has(name)) this.#outdated.set(name, result);
      if (outdated.has(name)) continue;
      this.#verified.add(name);
      if (result) this.#results.set(name, result);
    }
  }

  #relative(file: string): string {
    return toPosix(path.relative(this.#root, file)) || '.';
  }

  /** By folder, since thousands of names lie in a few, and resolving each is a tenth of a warm run. */
  #absolute(name: string): string {
    const slash = name.lastIndexOf('/');
    const folder = name.slice(0, slash + 1);
    if (slash === -1 || slash === name.length - 1) return toPosix(path.resolve(this.#root, name));
    let resolved = this.#folders.get(folder);
    if (!resolved)
      this.#folders.set(folder, (resolved = toPosix(path.resolve(this.#root, folder, 'x')).slice(0, -1)));
    return resolved + name.slice(slash + 1);
  }
}
