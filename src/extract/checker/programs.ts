import { existsSync } from 'node:fs';
import type { API, Project, Snapshot } from 'typescript/async';
import type { SyntheticProjectId } from 'typescript/proto';
import { declaresGlobals } from '../project/globals.ts';
import type { FileChange } from '../project/graph.ts';
import { declarationsBeside, installedFolder } from '../project/paths.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { nearestConfig, owningConfig } from '../project/tsconfig.ts';
import { isBuiltInLibrary } from './built-ins.ts';
import { loadConfig, NO_CONFIG, type ProjectConfig } from './config.ts';
import { fileNamesOf, type Scope } from './scope.ts';

interface Program<Extended extends Scope> {
  id?: SyntheticProjectId;
  config: ProjectConfig;
  roots: Set<string>;
  /** Before TypeScript 6, leaving `types` out meant all of them. They are loaded once a type is missed. */
  allTypes?: 'wanted' | 'loaded';
  scope?: Extended;
  /** Every file in it, asked for only when a file is not among the roots. */
  files?: Promise<Set<string>>;
}

export interface Opened<Extended extends Scope> {
  scope: Extended;
  config: ProjectConfig;
}

/** One long-lived program for each tsconfig, holding the files that have been asked for. */
export class Programs<Extended extends Scope> {
  readonly #api: API;
  readonly #settings: ProjectSettings;
  readonly #extend: (scope: Scope) => Extended;
  readonly #programs = new Map<string, Program<Extended>>();
  readonly #configs = new Map<string, Promise<ProjectConfig>>();
  readonly #globals = new Set<string>();
  #snapshot?: Snapshot;
  #changes: FileChange[] = [];

  constructor(api: API, settings: ProjectSettings, extend: (scope: Scope) => Extended) {
    this.#extend = extend;
    this.#api = api;
    this.#settings = settings;
  }

  /** Notes a change for the next `open`. True if the file affects those that do not import it. */
  notify(change: FileChange): boolean {
    this.#changes.push(change);
    const isGlobal = this.#globals.has(change.file) || declaresGlobals(change.file);
    if (isGlobal || change.event !== 'change' || change.file.endsWith('.json')) this.#configs.clear();
    return isGlobal;
  }

  /** Brings the programs up to date. The scopes of earlier calls may no longer be used. */
  async open(files: readonly string[]): Promise<Map<string, Opened<Extended>>> {
    const changes = this.#changes.splice(0);
    const configs = await Promise.all(files.map((file) => this.#configOf(file)));
    const outdated = new Set<Program<Extended>>();
    for (const [index, file] of files.entries()) {
      const config = configs[index] as ProjectConfig;
      const program = this.#programs.get(config.name) ?? { config, roots: new Set() };
      this.#programs.set(config.name, program);
      if (program.allTypes === 'wanted')
        outdated.add(Object.assign(program, { allTypes: 'loaded' as const }));
      if (program.config !== config) outdated.add(Object.assign(program, { config }));
      for (const root of [file, declarationsBeside(file) ?? file]) {
        if (program.roots.has(root)) continue;
        // A file that is only imported may leave the program with the next change.
        if (changes.length === 0 && !outdated.has(program) && (await this.#filesOf(program)).has(root))
          continue;
        program.roots.add(root);
        outdated.add(program);
      }
    }
    if (outdated.size > 0 || changes.length > 0) await this.#update([...outdated], changes);
    return new Map(
      files.map((file, index) => {
        const { scope, config } = this.#programs.get(
          (configs[index] as ProjectConfig).name,
        ) as Program<Extended>;
        return [file, { scope: scope as Extended, config }];
      }),
    );
  }

  /** Asks for every `@types` package in the next `open`. False if that would add none. */
  loadAllTypes({ name, options }: ProjectConfig): boolean {
    const program = this.#programs.get(name);
    if (!program || options.types || program.allTypes === 'loaded') return false;
    program.allTypes = 'wanted';
    return true;
  }

  /** The files of installed packages that a config's program holds. */
  async installedFiles({ name }: ProjectConfig): Promise<string[]> {
    const program = this.#programs.get(name);
    const home = installedFolder(`${this.#settings.root}/`);
    const files = program ? await this.#filesOf(program) : [];
    return [...files].filter((file) => (installedFolder(file) ?? home) !== home && !isBuiltInLibrary(file));
  }

  async #filesOf(program: Program<Extended>): Promise<Set<string>> {
    if (!program.scope) return new Set();
    return (program.files ??= fileNamesOf(program.scope).then((names) => new Set(names)));
  }

  #configOf(file: string): Promise<ProjectConfig> {
    const load = (name: string): Promise<ProjectConfig> => {
      if (!this.#configs.has(name)) this.#configs.set(name, loadConfig(this.#api, name, this.#settings));
      return this.#configs.get(name) as Promise<ProjectConfig>;
    };
    return owningConfig(
      declarationsBeside(file) ?? file,
      nearestConfig(file, this.#settings) ?? NO_CONFIG,
      load,
    );
  }

  async #update(outdated: Program<Extended>[], changes: FileChange[]): Promise<void> {
    const describe = ({
      config,
      roots,
      allTypes,
    }: Program<Extended>): { rootFiles: string[]; compilerOptions: ProjectConfig['options'] } => {
      for (const file of config.globals) this.#globals.add(file);
      return {
        rootFiles: [...new Set([...config.globals, ...[...roots].filter(existsSync).toSorted()])],
        compilerOptions: { ...config.options, types: config.options.types ?? (allTypes ? ['*'] : []) },
      };
    };
    const filesOf = (event: FileChange['event']): string[] =>
      changes.filter((change) => change.event === event).map(({ file }) => file);
    const isPlainEdit = changes.every(({ event, file }) => event === 'change' && !file.endsWith('.json'));
    const created = outdated.filter(({ id }) => !id);
    const request = {
      createPrograms: created.map(describe),
      reconfigurePrograms: outdated.flatMap((program) =>
        program.id ? [{ id: program.id, ...describe(program) }] : [],
      ),
      fileNotifications: isPlainEdit
        ? { changed: filesOf('change') }
        : { invalidateAll: true, created: filesOf('add'), deleted: filesOf('unlink') },
      ensurePrograms: true as const,
    };
    const previous = this.#snapshot;
    const snapshot = await (previous ? previous.update(request) : this.#api.createSnapshot(request));
    this.#snapshot = snapshot;
    for (const [index, program] of created.entries())
      program.id = snapshot.operation.createdPrograms?.[index]?.id;
    for (const program of this.#programs.values()) {
      const project = program.id && (snapshot.getProject(program.id) as Project | undefined);
      program.scope =
        project && this.#extend({ project, checker: project.checker, root: this.#settings.root });
      program.files = undefined;
    }
    await previous?.dispose();
  }
}
