import { Graph, type FileChange } from '../project/graph.ts';
import { installedFolder } from '../project/paths.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { EngineUnavailable, type Warning } from '../project/warnings.ts';
import { isBuiltInLibrary } from './built-ins.ts';
import { clientOf } from './client.ts';
import { Compiler } from './compiler.ts';
import type { ProjectConfig } from './config.ts';
import { ImportIndex } from './imports.ts';
import type { Libraries } from './libraries.ts';
import { Programs, type FileRequest, type OpenFile } from './programs.ts';
import { fileNamesOf, type Scope } from './scope.ts';
import { TypeSources } from './type-sources.ts';
import type { VirtualFiles } from './virtual-files.ts';

/** Work on one file, in the program that holds it. */
export type Job<Extended extends Scope, Result> = (scope: Extended, workplace: Workplace) => Promise<Result>;

export interface Workplace {
  /** The file that the compiler reads the types from. */
  typed: string;
  imports: ImportIndex;
  sources: TypeSources;
  libraries: Libraries;
}

export interface ServiceResult {
  warnings: Warning[];
  /** Some type could not be found. */
  lacksTypes?: boolean;
}

interface Request<Extended extends Scope> extends FileRequest {
  /** What the first try gave, while a lenient one is made. */
  first?: ServiceResult;
  /** Absent where the file is only to be loaded. */
  task?: {
    job: Job<Extended, ServiceResult>;
    resolve(answer: ServiceResult): void;
    reject(error: unknown): void;
  };
}

/** Made anew for each compiler process. */
export interface Equipment<Extended extends Scope> {
  /** Adds to a scope what the jobs need beside the checker. */
  extend(scope: Scope): Extended;
  standIns: VirtualFiles;
}

interface Session<Extended extends Scope> {
  compiler: Compiler;
  programs: Programs<Extended>;
}

/** Enough files at once to fill each round trip, and few enough to keep memory flat. */
const FILES_AT_ONCE = 256;

/** The native compiler as a service. Jobs that arrive together share their round trips. */
export class CheckerService<Extended extends Scope> {
  readonly #settings: ProjectSettings;
  readonly #graph: Graph;
  readonly #equip: () => Equipment<Extended>;
  readonly #imports: ImportIndex;
  /** With other options, imports can lead elsewhere. */
  readonly #lenientImports: ImportIndex;
  readonly #queue: Request<Extended>[] = [];
  readonly #sources = new WeakMap<Scope, TypeSources>();
  /** The files that have changed since the programs were last opened. `undefined` stands for all. */
  readonly #edited: (string | undefined)[] = [];
  /** A compiler that was started ahead, until the first session takes it. */
  #early?: Promise<Compiler>;
  #session?: Session<Extended>;
  #unavailable?: EngineUnavailable;
  #draining?: Promise<void>;

  constructor(
    settings: ProjectSettings,
    graph: Graph,
    equip: () => Equipment<Extended>,
    early: Promise<Compiler>,
  ) {
    this.#early = early;
    this.#settings = settings;
    this.#graph = graph;
    this.#equip = equip;
    this.#imports = new ImportIndex(graph);
    this.#lenientImports = new ImportIndex(graph);
  }

  /** Runs a job, and enters what its file depends on into the graph. */
  run<Result extends ServiceResult>(file: string, job: Job<Extended, Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      void this.#enqueue([{ file, task: { job, resolve: (answer) => resolve(answer as Result), reject } }]);
    });
  }

  prepare(files: readonly string[]): Promise<void> {
    return this.#enqueue(files.map((file) => ({ file, isOnlyLoaded: true })));
  }

  /** True if the change may have outdated files that do not import it. */
  invalidate(change: FileChange): boolean {
    this.#edited.push(change.event === 'change' && !change.file.endsWith('.json') ? change.file : undefined);
    return this.#session?.programs.notify(change) ?? false;
  }

  async close(): Promise<void> {
    await this.#draining;
    this.#session?.compiler.stop();
  }

  #enqueue(requests: Request<Extended>[]): Promise<void> {
    for (const request of requests) this.#queue.push(request);
    return (this.#draining ??= this.#drain());
  }

  async #drain(): Promise<void> {
    await new Promise(setImmediate);
    while (this.#queue.length > 0) {
      const interrupted = (await this.#attempt(this.#queue.splice(0))).filter(({ task }) => task);
      this.#session?.programs.tidy();
      const compiler = this.#session?.compiler;
      // Any of them may be the cause. Alone, that file takes no other with it.
      const isCulpritKnown = interrupted.length === 1 && compiler?.hasOverrun;
      for (const request of interrupted) {
        const lost = isCulpritKnown ? [request] : await this.#attempt([request]);
        for (const { task } of lost) task?.reject(this.#session?.compiler.failure);
      }
    }
    this.#draining = undefined;
  }

  async #start(): Promise<Session<Extended>> {
    if (this.#unavailable) throw this.#unavailable;
    if (!this.#session || this.#session.compiler.failure) {
      for (const imports of [this.#imports, this.#lenientImports]) imports.abandon();
      const starting = this.#early ?? Compiler.start(this.#settings.root);
      this.#early = undefined;
      const compiler = await starting.catch((error: EngineUnavailable) => {
        throw (this.#unavailable = error);
      });
      const { extend, standIns } = this.#equip();
      const api = clientOf(compiler, this.#settings.root);
      this.#session = { compiler, programs: new Programs(api, this.#settings, extend, standIns) };
    }
    return this.#session;
  }

  /** Answers what it can, and returns the requests that the compiler died on. */
  async #attempt(requests: Request<Extended>[]): Promise<Request<Extended>[]> {
    const interrupted: Request<Extended>[] = [];
    const fail = (request: Request<Extended>, error: unknown): void => {
      if (this.#session?.compiler.failure && !this.#unavailable) interrupted.push(request);
      else request.task?.reject(error);
    };
    try {
      const session = await this.#start();
      // Not before: a job that is still at work in an older program would enter the old text again.
      for (const edited of this.#edited.splice(0))
        for (const imports of [this.#imports, this.#lenientImports]) imports.forget(edited);
      const opened = await session.compiler.run(() => session.programs.open(requests));
      const shared = requests.some(({ task }) => task) ? this.#traceShared(session, opened) : undefined;
      const waiting = requests.entries();
      const work = async (): Promise<void> => {
        for (const [index, request] of waiting) {
          const place = opened[index];
          if (place)
            await this.#answer(session, request, place, shared).catch((error) => fail(request, error));
        }
      };
      await Promise.allSettled([shared, ...Array.from({ length: FILES_AT_ONCE }, work)]);
    } catch (error) {
      for (const request of requests) fail(request, error);
    }
    return interrupted;
  }

  async #traceShared({ compiler }: Session<Extended>, places: OpenFile<Extended>[]): Promise<void> {
    const home = installedFolder(`${this.#settings.root}/`);
    for (const [scope, config] of new Map(places.map((place) => [place.scope, place.config]))) {
      const tracing = config.globals.map((file) => this.#imports.trace(scope, file));
      const [files] = await compiler.run(() => Promise.all([fileNamesOf(scope), ...tracing]));
      const installed = files.filter(
        (file) => (installedFolder(file) ?? home) !== home && !isBuiltInLibrary(file),
      );
      this.#graph.add(this.#sharedNode(config), [...config.globals, ...installed]);
    }
  }

  async #answer(
    { compiler }: Session<Extended>,
    request: Request<Extended>,
    { scope, config, typed }: OpenFile<Extended>,
    shared?: Promise<void>,
  ): Promise<void> {
    const { file, task, first, isLenient } = request;
    if (!task) return;
    const imports = isLenient ? this.#lenientImports : this.#imports;
    const sources = this.#sources.get(scope) ?? new TypeSources(scope, imports, config.globals);
    this.#sources.set(scope, sources);
    const latest = await compiler.runBounded(() =>
      task.job(scope, { typed, imports, sources, libraries: compiler.libraries }),
    );
    await shared;
    if (latest.lacksTypes && config.lenient && !isLenient) {
      this.#queue.push({ ...request, isLenient: true, first: latest });
      return;
    }
    const answer = first && first.warnings.length < latest.warnings.length ? first : latest;
    this.#graph.add(file, [typed, this.#sharedNode(config)]);
    task.resolve({ ...answer, warnings: [...config.warnings, ...answer.warnings] });
  }

  /** The node of the graph that stands for what all the files of a program depend on. */
  #sharedNode({ name }: ProjectConfig): string {
    return name || `${this.#settings.root}/tsconfig.json`;
  }
}
