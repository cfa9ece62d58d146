import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';

const INTERVAL_MS = 250;
const MOST_GROWTH = 500 * 2 ** 20;

/** In bytes. Only Linux says so without a process being started, and elsewhere the limit of time has to do. */
function sizeOf(pid: number): number {
  try {
    return Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) * 1024;
  } catch {
    return 0;
  }
}

/** Tells when a process, without a word of answer, has both doubled in size and grown by more than a limit. */
export class MemoryWatch {
  readonly #pid: number;
  readonly #onOverrun: (reason: string) => void;
  #holders = 0;
  #timer?: NodeJS.Timeout;
  #hasAnswered = true;
  /** Its size when it fell silent. */
  #start?: number;

  constructor(child: ChildProcess, onOverrun: (reason: string) => void) {
    this.#pid = child.pid ?? 0;
    this.#onOverrun = onOverrun;
    child.stdout?.on('data', () => (this.#hasAnswered = true));
  }

  /** Watches until each holder has called what this returns. */
  hold(): () => void {
    this.#holders += 1;
    this.#timer ??= setInterval(() => this.#look(), INTERVAL_MS).unref();
    return () => {
      if ((this.#holders -= 1) > 0) return;
      clearInterval(this.#timer);
      this.#timer = undefined;
    };
  }

  #look(): void {
    if (this.#hasAnswered) {
      this.#hasAnswered = false;
      this.#start = undefined;
      return;
    }
    const memory = sizeOf(this.#pid);
    const start = (this.#start ??= memory);
    if (memory - start > Math.max(MOST_GROWTH, start))
      this.#onOverrun(`needed more than ${MOST_GROWTH / 2 ** 20} MB for one type`);
  }
}
