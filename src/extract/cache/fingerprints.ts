import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, readlinkSync, statSync, type Dirent } from 'node:fs';
import path from 'node:path';
import { isSourceFile, isTestFile } from '../files.ts';
import { declaresGlobals } from '../globals.ts';
import type { Settings } from '../options.ts';
import { foldersAbove, isStoryFile, toPosix } from '../paths.ts';
import { decodeText } from '../text.ts';
import { isConfigFile, nearestConfig } from '../tsconfig.ts';

export const digest = (data: string | Uint8Array): string =>
  createHash('sha1').update(data).digest('base64url');

const MARKERS = ['tsconfig.json', 'jsconfig.json', 'package.json'];

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(
      ({ name }) => !name.startsWith('.') || name === '.storybook',
    );
  } catch {
    return [];
  }
}

/**
 * What the nodes of the graph hold now, by content alone. A node that ends in `/` is an area: it
 * stands for which files there are, since a new one can change where an import leads.
 */
export class Fingerprints {
  readonly #settings: Settings;
  readonly #files = new Map<string, { hash: string; isGlobal: boolean }>();
  readonly #areas = new Map<string, string>();
  readonly #areaOf = new Map<string, string>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  of(node: string): string {
    if (!node.endsWith('/')) return this.#file(node).hash;
    if (!this.#areas.has(node)) this.#areas.set(node, this.#area(node.slice(0, -1)));
    return this.#areas.get(node) ?? '';
  }

  /** When a file last changed. */
  changedAt(node: string): number {
    return node.endsWith('/') ? 0 : (statSync(node, { throwIfNoEntry: false })?.ctimeMs ?? 0);
  }

  forget(file: string): void {
    this.#files.delete(file);
    this.#areas.clear();
    this.#areaOf.clear();
  }

  /** The package or project that a file lies in. */
  areaOf(file: string): string {
    const folder = path.dirname(file);
    let area = this.#areaOf.get(folder);
    if (!area) {
      const isTop = (candidate: string): boolean =>
        candidate === this.#settings.root || MARKERS.some((name) => existsSync(`${candidate}/${name}`));
      this.#areaOf.set(folder, (area = `${[...foldersAbove(file)].find(isTop) ?? folder}/`));
    }
    return area;
  }

  #file(file: string): { hash: string; isGlobal: boolean } {
    let known = this.#files.get(file);
    if (!known) {
      try {
        const bytes = readFileSync(file);
        known = {
          hash: digest(bytes),
          isGlobal:
            !file.includes('/node_modules/', this.#settings.root.length) &&
            declaresGlobals(file, () => decodeText(bytes)),
        };
      } catch {
        known = { hash: 'absent', isGlobal: false };
      }
      this.#files.set(file, known);
    }
    return known;
  }

  #area(area: string): string {
    const relative = (file: string): string => toPosix(path.relative(area, file));
    const lines = [relative(nearestConfig(`${area}/file`, this.#settings) ?? area)];
    const folders = [area];
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        const file = `${folder}/${entry.name}`;
        const name = file.slice(area.length);
        if (entry.isDirectory()) {
          if (entry.name !== 'node_modules' && entry.name !== 'storybook-static') folders.push(file);
        } else if (isConfigFile(file)) {
          lines.push(`${name} ${this.#file(file).hash}`);
        } else if (isSourceFile(file)) {
          const isGlobal = /\.[cm]?tsx?$/.test(file) && this.#file(file).isGlobal;
          if (isGlobal || !(isTestFile(name) || isStoryFile(name))) lines.push(`${name} ${isGlobal}`);
        }
      }
    }
    for (const [height, folder] of [...foldersAbove(`${area}/file`)].entries())
      lines.push(...installedIn(`${folder}/node_modules`).map((line) => `${height} ${line}`));
    return digest(lines.toSorted().join('\n'));
  }
}

/** The names of the installed packages, and where the linked ones lead. */
function installedIn(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const place = `${folder}/${entry.name}`;
    if (entry.name.startsWith('@')) return installedIn(place).map((line) => `${entry.name}/${line}`);
    return entry.isSymbolicLink()
      ? `${entry.name} ${path.relative(folder, path.resolve(folder, readlinkSync(place)))}`
      : entry.name;
  });
}
