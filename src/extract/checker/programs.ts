import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { API, Project, Snapshot } from 'typescript/async';
import { createFileSystemLayer } from 'typescript/fs';
import type { RawCompilerOptions, SyntheticProjectId } from 'typescript/proto';
import { declaresGlobals } from '../project/globals.ts';
import type { FileChange } from '../project/graph.ts';
import { declarationsBeside, fileBehind, installedFolder } from '../project/paths.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { nearestConfig, owningConfig } from '../project/tsconfig.ts';
import { Augmentations } from './augmentations.ts';
import { loadConfig, NO_CONFIG, type ProjectConfig } from './config.ts';
import { fileNamesOf, remembered, scopeOf, sourceFileAt, type Scope } from './scope.ts';
import type { VirtualFiles } from './virtual-files.ts';

interface Program<Extended extends Scope> {
  id?: SyntheticProjectId;
  config: ProjectConfig;
  options: RawCompilerOptions;
  roots: Set<string>;
  /** It keeps some files apart from augmentations. Which files those are is decided anew after a change. */
  isIsolated: boolean;
  scope?: Extended;
}

export interface FileRequest {
  file: string;
  /** To be read with the config's `lenient` options. */
  isLenient?: boolean;
  isOnlyLoaded?: boolean;
}

interface Entry extends FileRequest {
  typed: string;
  config: ProjectConfig;
  /** The augmentations that its program must not hold. */
  without: string[];
}

export interface OpenFile<Extended extends Scope> {
  /** The file that the compiler reads the types from. */
  typed: string;
  scope: Extended;
  config: ProjectConfig;
}

const FETCHED_AHEAD = 256;

const fileSetOf = remembered(async (scope, _: void) => new Set<string>(await fileNamesOf(scope)));

async function ownFilesOf(programs: Program<Scope>[]): Promise<string[]> {
  const lists = [...new Set(programs)].map(async ({ scope }) => {
    const home = scope && installedFolder(`${scope.root}/`);
    return scope ? (await fileNamesOf(scope)).filter((file) => (installedFolder(file) ?? home) === home) : [];
  });
  return (await Promise.all(lists)).flat();
}

/**
 * One long-lived program for each tsconfig, holding the files that have been asked for. A file goes
 * into another where its neighbours, or what was tried for them, would change its types.
 */
export class Programs<Extended extends Scope> {
  readonly #api: API;
  readonly #settings: ProjectSettings;
  readonly #extend: (scope: Scope) => Extended;
  readonly #programs = new Map<string, Program<Extended>>();
  readonly #configs = new Map<string, Promise<ProjectConfig>>();
  readonly #globals = new Set<string>();
  readonly #standIns: VirtualFiles;
  readonly #augmentations: Augmentations;
  readonly #spent: Snapshot[] = [];
  #snapshot?: Snapshot;
  #changes: FileChange[] = [];

  constructor(
    api: API,
    settings: ProjectSettings,
    extend: (scope: Scope) => Extended,
    standIns: VirtualFiles,
  ) {
    this.#api = api;
    this.#standIns = standIns;
    this.#augmentations = new Augmentations(standIns);
    this.#settings = settings;
    this.#extend = extend;
  }

  /** Notes a change for the next `open`. True if the file affects those that do not import it. */
  notify(change: FileChange): boolean {
    this.#changes.push(change);
    this.#standIns.forget(change);
    this.#augmentations.forget(change.file);
    const isGlobal = this.#globals.has(change.file) || declaresGlobals(change.file);
    if (isGlobal || change.event !== 'change' || change.file.endsWith('.json')) this.#configs.clear();
    return isGlobal;
  }

  /** Brings the programs up to date. The scopes of earlier calls may no longer be used. */
  async open(wanted: readonly FileRequest[]): Promise<OpenFile<Extended>[]> {
    const edits = this.#changes.splice(0);
    const made = await this.#makeStandIns(wanted.map(({ file }) => file));
    for (const program of this.#programs.values())
      if (program.isIsolated && edits.length > 0) program.roots.clear();
    const configs = await Promise.all(wanted.map(({ file }) => this.#configOf(file)));
    const entries = wanted.map((one, index): Entry => ({
      ...one,
      typed: this.#standIns.nameOf(one.file) ?? declarationsBeside(one.file) ?? one.file,
      config: configs[index] as ProjectConfig,
      without: [],
    }));
    let placed = await this.#place(entries, [...edits, ...made]);
    for (let more; (more = await this.#makeStandIns(await ownFilesOf(placed))).length > 0;)
      placed = await this.#place(entries, more);
    // The compiler would stand idle while the texts are searched for intruders.
    for (const [index, { typed, isOnlyLoaded }] of entries.slice(0, FETCHED_AHEAD).entries()) {
      const scope = placed[index]?.scope;
      if (scope && !isOnlyLoaded) sourceFileAt(scope, typed).catch(() => undefined);
    }
    await setImmediate();
    for (let moves = 0; await this.#evadeIntruders(entries, placed, moves); moves += 1)
      placed = await this.#place(entries, []);
    return placed.map(({ scope, config }, index) => ({
      scope: scope as Extended,
      config,
      typed: (entries[index] as Entry).typed,
    }));
  }

  /** Frees the earlier versions of the programs. The compiler answers nothing meanwhile, so this is for when no one waits. */
  tidy(): void {
    for (const snapshot of this.#spent.splice(0)) snapshot.dispose().catch(() => undefined);
  }

  async #makeStandIns(files: string[]): Promise<FileChange[]> {
    const made = await this.#standIns.update(files);
    for (const { file } of made) this.#augmentations.forget(file);
    return made;
  }

  /** Notes one intruder for each file that has any: the rest often come in through the same neighbour. */
  async #evadeIntruders(entries: Entry[], placed: Program<Extended>[], moves: number): Promise<boolean> {
    const moving = entries.map(async ({ file, typed, config, without }, index) => {
      const { roots, scope } = placed[index] as Program<Extended>;
      if (!scope || without.length < moves || (roots.size === 1 && (roots.has(file) || roots.has(typed))))
        return false;
      const intruders = await this.#augmentations.intrudersOn(scope, typed, config.globals);
      const next = intruders.find((intruder) => !without.includes(intruder));
      return next !== undefined && without.push(next) > 0;
    });
    return (await Promise.all(moving)).includes(true);
  }

  async #place(entries: Entry[], changes: FileChange[]): Promise<Program<Extended>[]> {
    const outdated = new Set<Program<Extended>>();
    const placed: Program<Extended>[] = [];
    for (const { file, typed, config, isLenient, without } of entries) {
      const key = [config.name, Boolean(isLenient), ...without].join('\n');
      const options = (isLenient && config.lenient) || config.options;
      const program = this.#programs.get(key) ?? {
        config,
        options,
        roots: new Set(),
        isIsolated: without.length > 0,
      };
      this.#programs.set(key, program);
      placed.push(program);
      if (program.config !== config) outdated.add(Object.assign(program, { config, options }));
      for (const root of this.#standIns.nameOf(file) ? [typed] : [file, typed]) {
        if (program.roots.has(root)) continue;
        // A file that is only imported may leave the program with the next change.
        const isCurrent = changes.length === 0 && !outdated.has(program) && program.roots.size > 0;
        if (isCurrent && program.scope && (await fileSetOf(program.scope)).has(root)) continue;
        program.roots.add(root);
        outdated.add(program);
      }
    }
    if (outdated.size > 0 || changes.length > 0) await this.#update([...outdated], changes);
    return placed;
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
    const isStandIn = (name: string): boolean => this.#standIns.textOf(name) !== undefined;
    const describe = ({
      config,
      options,
      roots,
    }: Program<Extended>): { rootFiles: string[]; compilerOptions: RawCompilerOptions } => {
      for (const file of config.globals) this.#globals.add(file);
      return {
        rootFiles: [
          ...new Set([
            ...config.globals,
            ...[...roots].filter((root) => isStandIn(root) || existsSync(root)).toSorted(),
          ]),
        ],
        compilerOptions: options,
      };
    };
    const filesOf = (event: FileChange['event']): string[] =>
      changes.filter((change) => change.event === event).map(({ file }) => file);
    const isPlainEdit = changes.every(
      ({ event, file }) => isStandIn(file) || (event === 'change' && !file.endsWith('.json')),
    );
    const layer = changes.flatMap(({ file }) =>
      isStandIn(file) ? [[file, this.#standIns.textOf(file) ?? ''] as const] : [],
    );
    const removedPaths = filesOf('unlink').filter((name) => fileBehind(name) !== name && !isStandIn(name));
    const created = outdated.filter(({ id }) => !id);
    const request = {
      createPrograms: created.map(describe),
      reconfigurePrograms: outdated.flatMap((program) =>
        program.id ? [{ id: program.id, ...describe(program) }] : [],
      ),
      fileNotifications: isPlainEdit
        ? { changed: filesOf('change'), created: filesOf('add') }
        : { invalidateAll: true, created: filesOf('add'), deleted: filesOf('unlink') },
      ...(layer.length + removedPaths.length > 0 && {
        fileSystem: createFileSystemLayer(layer, { removedPaths }),
      }),
      ensurePrograms: true as const,
    };
    const previous = this.#snapshot;
    const snapshot = await (previous ? previous.update(request) : this.#api.createSnapshot(request));
    this.#snapshot = snapshot;
    for (const [index, program] of created.entries())
      program.id = snapshot.operation.createdPrograms?.[index]?.id;
    for (const program of this.#programs.values()) {
      const project = program.id && (snapshot.getProject(program.id) as Project | undefined);
      program.scope = project && this.#extend(await scopeOf(project, this.#settings.root));
    }
    if (previous) this.#spent.push(previous);
  }
}
