import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { foldersAbove, installedFolder, isFile, toPosix } from '../extract/project/paths.ts';
import { isSourceFile } from '../syntax/endings.ts';
import { commitOf, git } from './git.ts';

/** The mode that git gives a symbolic link. */
const LINK = '120000';

/**
 * A commit's sources in a temporary folder, with the work tree's installed packages. Git is only
 * read, so however the process ends, there is nothing in the repository to undo.
 */
export class Checkout {
  readonly #top: string;
  readonly #folder: string;

  /** `root` is the project's folder in the work tree. */
  constructor(ref: string, root: string) {
    const top = (this.#top = toPosix(realpathSync(git(['rev-parse', '--show-toplevel'], { cwd: root }))));
    const commit = commitOf(ref, top);
    const folder = (this.#folder = toPosix(realpathSync(mkdtempSync(path.join(tmpdir(), 'uniform-props-')))));
    process.once('exit', () => rmSync(folder, { recursive: true, force: true }));

    const call = { cwd: top, index: `${folder}/index` };
    git(['-c', 'core.splitIndex=false', 'read-tree', '--no-sparse-checkout', commit], call);
    const files = git(['ls-files', '--stage', '-z'], call)
      .split('\0')
      .filter((row) => row.startsWith(LINK) || isSourceFile(row) || row.endsWith('.json'))
      .map((row) => row.slice(row.indexOf('\t') + 1))
      .filter((file) => !/(?:^|\/)node_modules(?:\/|$)/.test(file));
    git(['checkout-index', '-z', '--stdin', `--prefix=${this.copyOf(top)}/`], {
      ...call,
      input: files.join('\0'),
    });
    mkdirSync(this.copyOf(root), { recursive: true });

    const packages = files
      .filter((file) => path.basename(file) === 'package.json')
      .map((file) => path.dirname(`${top}/${file}`));
    for (const owner of new Set([...packages, ...foldersAbove(`${root}/file`)]))
      this.#linkPackages(`${owner}/node_modules`);
  }

  /** Where a path of the work tree lies in the checkout. It keeps all its folders, since those above the repository can hold packages too. */
  copyOf(file: string): string {
    return path.posix.join(this.#folder, 'tree', toPosix(file).replace(':', ''));
  }

  isInRepository(file: string): boolean {
    return `${file}/`.startsWith(`${this.#top}/`) && !installedFolder(`${file}/`);
  }

  /** Copies those of some files that git does not keep, such as generated types, and returns them. */
  addUnversioned(files: Iterable<string>): string[] {
    const kept = new Set(
      git(['ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: this.#top }).split('\0'),
    );
    const lacking = [...files].filter(
      (file) =>
        this.isInRepository(file) &&
        !kept.has(file.slice(this.#top.length + 1)) &&
        isFile(file) &&
        !existsSync(this.copyOf(file)),
    );
    for (const file of lacking) {
      mkdirSync(path.dirname(this.copyOf(file)), { recursive: true });
      copyFileSync(file, this.copyOf(file));
    }
    return lacking;
  }

  /** A package of the workspace leads to the commit's version of it, and any other to the installed one. */
  #linkPackages(folder: string): void {
    if (!existsSync(folder)) return;
    mkdirSync(this.copyOf(folder), { recursive: true });
    for (const name of readdirSync(folder)) {
      const entry = `${folder}/${name}`;
      if (name.startsWith('@')) this.#linkPackages(entry);
      else if (name !== '.cache' && existsSync(entry) && !isFile(entry)) {
        const real = toPosix(realpathSync(entry));
        const isOwn = !name.startsWith('.') && this.isInRepository(real);
        symlinkSync(isOwn ? this.copyOf(real) : real, this.copyOf(entry), 'junction');
      }
    }
  }
}
