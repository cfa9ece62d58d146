import { createHash } from 'node:crypto';
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

/** What a run has learnt, a piece at a time. */
export interface Note {
  /** A story that has run to its end, and the snapshots that it was held against. */
  story?: string;
  files?: string[];
  isUpdating?: boolean;
  /** Each story of the Storybook, with whether tests run it. */
  index?: [id: string, isTested: boolean][];
}

/** One run of a test runner. It lives in a folder, since the runner may have several processes. */
export class Run {
  readonly folder: string;

  constructor(folder = mkdtempSync(path.join(tmpdir(), 'uniform-props-run-'))) {
    this.folder = folder;
  }

  /** Whether a story is the first to claim something. It stays the first when it is retried. */
  claim(subject: string, storyId: string): boolean {
    const file = path.join(this.folder, createHash('sha1').update(subject).digest('hex'));
    try {
      writeFileSync(file, storyId, { flag: 'wx' });
      return true;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code !== 'EEXIST' || readFileSync(file, 'utf8') === storyId;
    }
  }

  note(note: Note): void {
    appendFileSync(path.join(this.folder, 'notes'), `${JSON.stringify(note)}\n`);
  }

  end(): Note[] {
    const file = path.join(this.folder, 'notes');
    const lines = existsSync(file) ? readFileSync(file, 'utf8').split('\n').filter(Boolean) : [];
    rmSync(this.folder, { recursive: true, force: true });
    return lines.map((line) => JSON.parse(line) as Note);
  }
}

/** Storybook's own index. */
export interface StoryIndex {
  entries: Record<string, { type: string; tags?: string[] }>;
}

export const storiesOf = ({ entries }: StoryIndex): Note['index'] =>
  Object.entries(entries).flatMap(([id, { type, tags = [] }]) =>
    type === 'story' ? [[id, tags.includes('test')]] : [],
  );
