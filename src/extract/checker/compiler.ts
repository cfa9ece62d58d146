import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { API } from 'typescript/async';
import { EngineUnavailable, messageOf } from '../project/warnings.ts';
import { compilerExecutable } from './executable.ts';

/** How long the compiler may go without finishing any work. */
const PATIENCE_MS = 30_000;

/** The API offers no handle on its process or its batches; `typescript` is pinned for this. */
interface Client {
  process: ChildProcess;
  batchedRequests: unknown[];
  connect(): Promise<void>;
  doBatch(): Promise<void>;
  apiRequest(method: string, parameters: unknown): Promise<unknown>;
}

const MOST_IN_BATCH = 64;

/** The client sends all that is asked in one tick together, so each side would wait for the other. */
function sendFullBatches(client: Client): void {
  const request = client.apiRequest.bind(client);
  client.apiRequest = (method, parameters) => {
    const answer = request(method, parameters);
    if (client.batchedRequests.length >= MOST_IN_BATCH) void client.doBatch();
    return answer;
  };
}

/** The native compiler's process. Its client waits forever on a dead one, so work goes through `run`. */
export class Compiler {
  readonly api: API;
  /** Why it no longer runs. */
  failure?: Error;
  hasTimedOut = false;
  #process?: ChildProcess;
  #watchdog?: NodeJS.Timeout;
  readonly #running = new Set<(error: Error) => void>();

  private constructor(cwd: string) {
    this.api = new API({ cwd, tsserverPath: compilerExecutable() });
  }

  static async start(cwd: string): Promise<Compiler> {
    let compiler: Compiler | undefined;
    try {
      compiler = new Compiler(cwd);
      await compiler.#connect();
      return compiler;
    } catch (error) {
      compiler?.stop();
      throw new EngineUnavailable(`The native TypeScript compiler cannot start (${messageOf(error)}).`);
    }
  }

  /** Rejects if the process dies or goes silent before the work ends. */
  run<Result>(work: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      this.#running.add(reject);
      this.#watchdog ??= setTimeout(() => {
        this.hasTimedOut = true;
        this.stop(`took more than ${PATIENCE_MS / 1000} s`);
      }, PATIENCE_MS);
      void work()
        .then(resolve, reject)
        .finally(() => {
          this.#running.delete(reject);
          if (this.#running.size > 0) this.#watchdog?.refresh();
          else this.#rest();
        });
    });
  }

  stop(reason = 'was closed'): void {
    this.failure ??= new Error(`the TypeScript compiler ${reason}.`);
    for (const reject of this.#running) reject(this.failure);
    this.#running.clear();
    this.#rest();
    this.api.close().catch(() => undefined);
    this.#process?.kill('SIGKILL');
  }

  #rest(): void {
    clearTimeout(this.#watchdog);
    this.#watchdog = undefined;
  }

  async #connect(): Promise<void> {
    const { client } = this.api as unknown as { client: Client };
    await client.connect();
    sendFullBatches(client);
    const child = (this.#process = client.process);
    child.once('exit', (code, signal) => this.stop(`stopped (${signal ?? `exit code ${code}`})`));
    child.stdin?.on('error', () => undefined);
    // While there is work the watchdog keeps Node alive. The compiler ends when its input closes.
    for (const handle of [child, child.stdin as Socket, child.stdout as Socket]) handle.unref();
    await this.run(() => this.api.parseCommandLine([]));
  }
}
