import path from 'node:path';
import { toPosix } from '../project/paths.ts';
import type { Pipe } from './pipe.ts';

interface Created {
  snapshot: number;
  projects: { handle: number }[];
}

/** `SymbolFlags.Interface`, whose module is the compiler's client. That is loaded later. */
const INTERFACE = 64;

/** The types of the language and the DOM, in a program of their own. What is done to them there, every program shares. */
export class Libraries {
  readonly #pipe: Pipe;
  readonly #created: Promise<Created | undefined>;
  #isNumbered = false;

  /** Has them parsed. */
  constructor(pipe: Pipe, executable: string) {
    const rootFiles = [toPosix(path.join(executable, '../lib.esnext.full.d.ts'))];
    const createPrograms = [{ rootFiles, compilerOptions: { types: [] } }];
    const creating = pipe.ask('createSnapshot', { createPrograms, ensurePrograms: true }) as Promise<Created>;
    this.#pipe = pipe;
    this.#created = creating.catch(() => undefined);
    pipe.flush();
  }

  /** The first answer that names one of their types waits until all the nodes of its file have numbers. Here no one waits. */
  async number(): Promise<void> {
    if (this.#isNumbered) return;
    this.#isNumbered = true;
    const created = await this.#created;
    if (!created) return;
    const place = { snapshot: created.snapshot, project: created.projects[0]?.handle };
    // In a batch of their own, or the questions beside them would wait too.
    this.#pipe.flush();
    for (const name of ['Event', 'Array'])
      this.#pipe.ask('resolveName', { ...place, name, meaning: INTERFACE }).catch(() => undefined);
    this.#pipe.flush();
  }
}
