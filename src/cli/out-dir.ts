import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { GENERATED, type Format } from '../export/formats.ts';
import { code, escapeText } from '../export/markdown-text.ts';
import type { Contents } from '../export/write-files.ts';
import { compareText } from '../reference/document.ts';
import type { Reference } from '../reference/types.ts';

const INDEX = 'index.md';

const safe = (text: string): string => text.replace(/[^\p{L}\p{N}._-]+/gu, '-');

/** The stamp names the file itself, so that a copy which someone keeps is not taken for ours. */
const stampOf = (name: string, source: string): string =>
  `${GENERATED} [${name}] [${encodeURI(source).replaceAll('--', '%2D%2D')}]`;

/** A file for each component, named for its title, and also for its source where titles repeat. */
export function filesFor(references: Reference[], folder: string, format: Format): Contents {
  const counts = new Map<string, number>();
  for (const { title } of references)
    counts.set(safe(title).toLowerCase(), (counts.get(safe(title).toLowerCase()) ?? 0) + 1);
  const taken = new Set([INDEX]);
  const pages = references.map((reference): [name: string, Reference] => {
    const { title, context } = reference;
    const isUnique = counts.get(safe(title).toLowerCase()) === 1;
    const base = safe(isUnique ? title : `${title}.${context.fileName.replace(/\.\w+$/, '')}`);
    let name = base + format.extension;
    for (let count = 2; taken.has(name.toLowerCase()); count += 1)
      name = `${base}-${count}${format.extension}`;
    taken.add(name.toLowerCase());
    return [name, reference];
  });
  return new Map(
    pages.map(([name, reference]) => [
      path.join(folder, name),
      () => [format.printOne(reference, stampOf(name, reference.context.fileName))],
    ]),
  );
}

function stampedSource(name: string, text: string): string | undefined {
  const [, after] = text.slice(0, 2000).split(`${GENERATED} [${name}] [`);
  return after && decodeURIComponent(after.slice(0, after.indexOf(']')));
}

/** The other files in the folder that an export wrote, each with its component's file. */
export function earlierFiles(wanted: Contents, folder: string, format: Format): Map<string, string> {
  const entries = existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [];
  const names = entries
    .filter((entry) => entry.isFile())
    .map(({ name }) => name)
    .filter(
      (name) =>
        name.endsWith(format.extension) &&
        name.endsWith('.schema.json') === (format.extension === '.schema.json'),
    );
  return new Map(
    names.flatMap((name) => {
      const file = path.join(folder, name);
      const source = wanted.has(file) ? undefined : stampedSource(name, readFileSync(file, 'utf8'));
      return source === undefined ? [] : [[file, source]];
    }),
  );
}

/** The list of a folder's pages, each given with its component's file. An index that someone wrote stays. */
export function indexOf(pages: [file: string, source: string][], folder: string): Contents {
  const file = path.join(folder, INDEX);
  const stamp = `<!-- ${GENERATED} -->`;
  if (existsSync(file) && !readFileSync(file, 'utf8').includes(stamp)) return new Map();
  const items = pages
    .map(([page, source]) => [path.basename(page, '.md'), source] as const)
    .toSorted(([left], [right]) => compareText(left.toLowerCase(), right.toLowerCase()))
    .map(
      ([name, source]) =>
        `- [${escapeText(name.replace(`.${safe(source.replace(/\.\w+$/, ''))}`, ''))}](${encodeURI(name)}.md), in ${code(source)}\n`,
    );
  return new Map([[file, () => [`${stamp}\n\n# Components\n\n`, ...items]]]);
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
