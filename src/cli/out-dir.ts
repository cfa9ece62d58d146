import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { GENERATED, type Format } from '../export/formats.ts';
import type { Contents } from '../export/write-files.ts';
import type { Reference } from '../reference/types.ts';

const safe = (text: string): string => text.replace(/[^\p{L}\p{N}._-]+/gu, '-');

/** The stamp names the file itself, so that a copy which someone keeps is not taken for ours. */
const stampOf = (name: string, source: string): string =>
  `${GENERATED} [${name}] [${encodeURI(source).replaceAll('--', '%2D%2D')}]`;

/** A file for each component, named for its title, and also for its source where titles repeat. */
export function filesFor(references: Reference[], folder: string, format: Format): Contents {
  const counts = new Map<string, number>();
  for (const { title } of references)
    counts.set(safe(title).toLowerCase(), (counts.get(safe(title).toLowerCase()) ?? 0) + 1);
  const taken = new Set<string>();
  return new Map(
    references.map((reference) => {
      const { title, context } = reference;
      const base = safe(
        counts.get(safe(title).toLowerCase()) === 1
          ? title
          : `${title}.${context.fileName.replace(/\.\w+$/, '')}`,
      );
      let name = base + format.extension;
      for (let count = 2; taken.has(name.toLowerCase()); count += 1)
        name = `${base}-${count}${format.extension}`;
      taken.add(name.toLowerCase());
      return [path.join(folder, name), format.printOne(reference, stampOf(name, context.fileName))];
    }),
  );
}

/** The files in the folder that an earlier export wrote, for components that are gone. */
export function leftovers(
  wanted: Contents,
  folder: string,
  format: Format,
  isGone: (source: string) => boolean,
): string[] {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  return entries
    .filter(
      (entry) =>
        entry.isFile() &&
        entry.name.endsWith(format.extension) &&
        entry.name.endsWith('.schema.json') === (format.extension === '.schema.json'),
    )
    .map(({ name }) => path.join(folder, name))
    .filter((file) => {
      if (wanted.has(file)) return false;
      const [, after] = readFileSync(file, 'utf8')
        .slice(0, 2000)
        .split(`${GENERATED} [${path.basename(file)}] [`);
      return after !== undefined && isGone(decodeURIComponent(after.slice(0, after.indexOf(']'))));
    });
}

/** The file that a stamp names, written as the extractor writes it. */
export function sourceFile(root: string, source: string, paths: typeof path = path): string {
  return paths.resolve(root, source).replaceAll(paths.sep, '/');
}

/** Where a disk ignores case, `button.md` is the new `Button.md` too. So it goes before that is written, and all others after. */
export function removalOrder(
  gone: string[],
  wanted: Contents,
  paths: typeof path = path,
): { before: string[]; after: string[] } {
  const folded = (file: string): string => paths.normalize(file).toLowerCase();
  const names = new Set([...wanted.keys()].map(folded));
  return {
    before: gone.filter((file) => names.has(folded(file))),
    after: gone.filter((file) => !names.has(folded(file))),
  };
}
