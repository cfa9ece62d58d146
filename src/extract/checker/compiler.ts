import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Socket } from 'node:net';
import { EngineUnavailable, firstLineOf } from '../project/warnings.ts';
import { compilerExecutable } from './executable.ts';
import { Libraries } from './libraries.ts';
import { MemoryWatch } from './memory-watch.ts';
import { Pipe } from './pipe.ts';

/** How long the compiler may go without finishing any work. */
const PATIENCE_MS = 30_000;

/** Whether the disk tells a file from its name in the other case of letters. */
function heedsCase(file: string): boolean {
  const swap = (letter: string): string => (letter < 'a' ? letter.toLowerCase() : letter.toUpperCase());
  return process.platform !== 'win32' && !existsSync(file.replace(/[a-z]/gi, swap));
}

/** The native compiler's process. A request to a dead one is never answered, so work goes through `run`. */
export class Compiler {
  readonly executable = compilerExecutable();
  readonly pipe: Pipe;
  /** Why it no longer runs. */
  failure?: Error;
  /** It was stopped for a limit of time or memory. */
  hasOverrun = false;
  /** Its answer to `initialize`. */
  readonly greeting: Promise<unknown>;
  readonly libraries: Libraries;
  readonly #process: ChildProcess;
  readonly #memory: MemoryWatch;
  #watchdog?: NodeJS.Timeout;
  readonly #running = new Set<(error: Error) => void>();

  private constructor(cwd: string) {
    const { executable } = this;
    const flags = ['--api', '--async', '--cwd', cwd, `--useCaseSensitiveFileNames=${heedsCase(executable)}`];
    // Loaded here, since a run that the cache answers starts no process.
    const { spawn } = process.getBuiltinModule('node:child_process');
    const child = spawn(executable, flags, { stdio: ['pipe', 'pipe', 'inherit'], windowsHide: true });
    this.#process = child;
    // A busy compiler does not notice that its input has closed.
    const kill = (): boolean => child.kill('SIGKILL');
    process.once('exit', kill);
    child.once('close', () => process.off('exit', kill));
    child.stdin.on('error', () => undefined);
    this.#memory = new MemoryWatch(child, (reason) => this.#overrun(reason));
    this.pipe = new Pipe(child.stdin, child.stdout);
    this.greeting = this.pipe.ask('initialize', null);
    this.greeting.catch(() => undefined);
    this.pipe.flush();
    this.libraries = new Libraries(this.pipe, executable);
  }

  static async start(cwd: string): Promise<Compiler> {
    let compiler: Compiler | undefined;
    try {
      compiler = new Compiler(cwd);
      await compiler.#connect();
      return compiler;
    } catch (error) {
      compiler?.stop();
      throw new EngineUnavailable(`The native TypeScript compiler cannot start (${firstLineOf(error)}).`);
    }
  }

  /** Rejects if the process dies or goes silent before the work ends. */
  run<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.#running.add(reject);
      this.#watchdog ??= setTimeout(
        () => this.#overrun(`took more than ${PATIENCE_MS / 1000} s`),
        PATIENCE_MS,
      );
      void work()
        .then(resolve, reject)
        .finally(() => {
          this.#running.delete(reject);
          if (this.#running.size > 0) this.#watchdog?.refresh();
          else this.#rest();
        });
    });
  }

  /** The same for questions about types, of which one may take gigabytes. Loading a program rightly does. */
  async runBounded<Result>(work: () => Promise<Result>): Promise<Result> {
    const release = this.#memory.hold();
    return this.run(work).finally(release);
  }

  stop(reason = 'was closed'): void {
    this.failure ??= new Error(`the TypeScript compiler ${reason}.`);
    for (const reject of this.#running) reject(this.failure);
    this.#running.clear();
    this.#rest();
    this.#process.kill('SIGKILL');
  }

  #overrun(reason: string): void {
    this.hasOverrun = true;
    this.stop(reason);
  }

  #rest(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
  }

  async #connect(): Promise<void> {
    const child = this.#process;
    await once(child, 'spawn');
    child.once('exit', (code, signal) => this.stop(`stopped (${signal ?? `exit code ${code}`})`));
    // While there is work the watchdog keeps Node alive. The compiler ends when its input closes.
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket]) handle.unref();
    await this.run(() => this.greeting);
  }
}
