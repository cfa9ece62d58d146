import { statSync } from 'node:fs';
import type { FileChange } from '../extract/project/graph.ts';

const modifiedAt = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;

/** Finds changes by the files' times, for a bundler that does not tell of them all. */
export class Stamps {
  readonly #times = new Map<string, number | undefined>();

  /** Notes files as they were when a reading began. */
  note(files: Iterable<string>, startedAt: number): void {
    for (const file of files) {
      if (this.#times.has(file)) continue;
      const time = modifiedAt(file);
      this.#times.set(file, time && Math.min(time, startedAt));
    }
  }

  /** What has changed since it was noted, or since the last call. */
  changes(): FileChange[] {
    return [...this.#times].flatMap(([file, time]): FileChange[] => {
      const now = modifiedAt(file);
      this.#times.set(file, now);
      return now === time
        ? []
        : [{ file, event: now === undefined ? 'unlink' : time === undefined ? 'add' : 'change' }];
    });
  }
}
