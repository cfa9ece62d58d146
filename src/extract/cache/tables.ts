import { readFileSync } from 'node:fs';
import { digest } from '../project/digest.ts';
import { writeWhole } from './pack.ts';

/** Texts that many results share, by their hash: tables of inherited props, and large types. */
export class TableStore {
  readonly #folder?: string;
  readonly #texts = new Map<string, string>();
  readonly #hashes = new Map<string, string>();

  /** Without a folder they last as long as the process. */
  constructor(folder?: string) {
    this.#folder = folder;
  }

  add(text: string): string {
    let hash = this.#hashes.get(text);
    if (hash) return hash;
    this.#hashes.set(text, (hash = hashOf(text)));
    this.#texts.set(hash, text);
    if (this.#folder) writeWhole(`${this.#folder}/${hash}.json`, [text]);
    return hash;
  }

  get(hash: string): string | undefined {
    if (!this.#texts.has(hash) && this.#folder && /^[\da-f]+$/.test(hash)) {
      try {
        const text = readFileSync(`${this.#folder}/${hash}.json`, 'utf8');
        if (hashOf(text) === hash) this.#texts.set(hash, text);
      } catch {}
    }
    return this.#texts.get(hash);
  }
}

/** In one case of letters, for disks that ignore it. */
const hashOf = (text: string): string => digest(text, 'hex').slice(0, 16);
