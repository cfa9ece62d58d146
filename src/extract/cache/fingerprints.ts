import { isCode, isSourceFile } from '../../syntax/endings.ts';
import { digest } from '../project/digest.ts';
import { isTestFile } from '../project/files.ts';
import { foldersAbove, installedFolder, isFile, toPosix } from '../project/paths.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { isStoryFile } from '../project/story-files.ts';
import { isConfigFile, nearestConfig } from '../project/tsconfig.ts';
import { printOf, type FilePrint } from './file-print.ts';
import { existsSync, readdirSync, readlinkSync, statSync, type Dirent } from 'node:fs';
import path from 'node:path';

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
  /** The files that an area has looked into. With their prints, a later run need not read them. */
  readonly inspected = new Set<string>();
  readonly #settings: ProjectSettings;
  readonly #home?: string;
  readonly #files = new Map<string, FilePrint>();
  readonly #areas = new Map<string, FilePrint>();
  readonly #areaOf = new Map<string, string>();

  constructor(settings: ProjectSettings) {
    this.#settings = settings;
    this.#home = installedFolder(`${settings.root}/`);
  }

  /** `last`, from an earlier run, spares reading a file that has not been touched since. */
  of(node: string, last?: FilePrint): FilePrint {
    let print = (node.endsWith('/') ? this.#areas : this.#files).get(node);
    if (print) return print;
    if (node.endsWith('/')) this.#areas.set(node, (print = [this.#area(node.slice(0, -1))]));
    else this.#files.set(node, (print = printOf(node, this.isOwn(node), last)));
    return print;
  }

  /** Whether a file is the project's, not an installed package's. */
  isOwn(file: string): boolean {
    return (installedFolder(file) ?? this.#home) === this.#home;
  }

  /** When a file last changed. */
  changedAt(node: string): number {
    return isFile(node) ? statSync(node).ctimeMs : 0;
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

  /** Whether a node has changed in more than the project's own sources: in what is installed, or in a config. */
  hasOtherSetup(node: string, [before]: FilePrint): boolean {
    const [now] = this.of(node);
    if (node.endsWith('/')) return now.split(' ')[0] !== before.split(' ')[0];
    return now !== before && this.isSetup(node);
  }

  isSetup(file: string): boolean {
    return installedFolder(file) !== undefined || isConfigFile(file);
  }

  /** The digests of its setup, and of the list of its sources. */
  #area(area: string): string {
    const relative = (file: string): string => toPosix(path.relative(area, file));
    const setup = [relative(nearestConfig(`${area}/file`, this.#settings) ?? area)];
    const sources: string[] = [];
    const folders = [area];
    for (const folder of folders) {
      for (const entry of entriesOf(folder)) {
        const file = `${folder}/${entry.name}`;
        const name = file.slice(area.length);
        if (entry.isDirectory()) {
          if (entry.name !== 'node_modules' && entry.name !== 'storybook-static') folders.push(file);
        } else if (isConfigFile(file)) {
          setup.push(`${name} ${this.of(file)[0]}`);
        } else if (isSourceFile(file)) {
          this.inspected.add(file);
          const isGlobal = isCode(file) && this.of(file)[1] === true;
          if (isGlobal || !(isTestFile(name) || isStoryFile(file))) sources.push(`${name} ${isGlobal}`);
        }
      }
    }
    for (const [height, folder] of [...foldersAbove(`${area}/file`)].entries())
      setup.push(...installedIn(`${folder}/node_modules`).map((line) => `${height} ${line}`));
    return [setup, sources].map((lines) => digest(lines.toSorted().join('\n'))).join(' ');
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
