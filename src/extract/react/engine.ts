import { EngineUnavailable, type EngineFactory, type Reading } from '../draft/engine.ts';
import { declarationsBeside } from '../project/paths.ts';
import { Compiler } from '../checker/compiler.ts';
import type { ProjectConfig } from '../checker/config.ts';
import { ImportIndex } from '../checker/imports.ts';
import { Programs } from '../checker/programs.ts';
import { readFile } from './module.ts';

interface Request {
  file: string;
  /** Absent where the file is only to be loaded. */
  answer?: { resolve(reading: Reading): void; reject(error: unknown): void };
}

/** Enough files at once to fill each round trip, and few enough to keep memory flat. */
const FILES_AT_ONCE = 256;

/** Reads with the native compiler. Requests that arrive together share their round trips. */
export const createTypeScriptEngine: EngineFactory = (settings, graph) => {
  const imports = new ImportIndex(graph);
  const queue: Request[] = [];
  let session: { compiler: Compiler; programs: Programs } | undefined;
  let unavailable: EngineUnavailable | undefined;
  let draining: Promise<void> | undefined;
  /** The node of the graph that stands for what all the files of a program depend on. */
  const sharedNode = ({ name }: ProjectConfig): string => name || `${settings.root}/tsconfig.json`;

  async function start(): Promise<NonNullable<typeof session>> {
    if (unavailable) throw unavailable;
    if (!session || session.compiler.isDead) {
      imports.abandon();
      const compiler = await Compiler.start(settings.root).catch((error: EngineUnavailable) => {
        throw (unavailable = error);
      });
      session = { compiler, programs: new Programs(compiler.api, settings) };
    }
    return session;
  }

  /** Answers what it can, and returns the requests that the compiler died on. */
  async function attempt(requests: Request[], isLastTry: boolean): Promise<Request[]> {
    const interrupted: Request[] = [];
    if (requests.length === 0) return interrupted;
    const fail = (request: Request, error: unknown): void => {
      if (session?.compiler.isDead && !isLastTry && !unavailable) interrupted.push(request);
      else request.answer?.reject(error);
    };
    try {
      const { compiler, programs } = await start();
      const opened = await compiler.run(() => programs.open(requests.map(({ file }) => file)));
      const places = new Map([...opened.values()].map((place) => [place.config, place.scope]));
      for (const [config, scope] of requests.some(({ answer }) => answer) ? places : []) {
        const tracing = config.globals.map((file) => imports.trace(scope, file));
        const [installed] = await compiler.run(() =>
          Promise.all([programs.installedFiles(config), ...tracing]),
        );
        graph.add(sharedNode(config), [...config.globals, ...installed]);
      }
      const waiting = requests.values();
      const work = async (): Promise<void> => {
        for (const request of waiting) {
          const { file, answer } = request;
          const place = opened.get(file);
          if (!answer || !place) continue;
          try {
            const reading = await compiler.run(() => readFile(place.scope, imports, file));
            if (reading.lacksTypes && programs.loadAllTypes(place.config)) {
              imports.forget();
              queue.push(request);
              continue;
            }
            graph.add(file, [declarationsBeside(file) ?? file, sharedNode(place.config)]);
            answer.resolve({ ...reading, warnings: [...place.config.warnings, ...reading.warnings] });
          } catch (error) {
            fail(request, error);
          }
        }
      };
      await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
    } catch (error) {
      for (const request of requests) fail(request, error);
    }
    return interrupted;
  }

  async function drain(): Promise<void> {
    await new Promise(setImmediate);
    while (queue.length > 0) {
      const interrupted = await attempt(await attempt(queue.splice(0), false), false);
      // It died twice, so a file may be the cause. Alone, that file takes no other with it.
      for (const request of interrupted) await attempt([request], true);
    }
    draining = undefined;
  }

  function enqueue(requests: Request[]): Promise<void> {
    for (const request of requests) queue.push(request);
    return (draining ??= drain());
  }

  return {
    read: (file) => new Promise((resolve, reject) => void enqueue([{ file, answer: { resolve, reject } }])),
    prepare: (files) => enqueue(files.map((file) => ({ file }))),
    invalidate(change) {
      imports.forget(change.event === 'change' && !change.file.endsWith('.json') ? change.file : undefined);
      return session?.programs.notify(change) ?? false;
    },
    async close() {
      await draining;
      session?.compiler.stop();
    },
  };
};
