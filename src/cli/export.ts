import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { FORMATS, type Format } from '../export/formats.ts';
import { inlineLinks } from '../export/inline.ts';
import { staleFiles, writeFiles, type Contents } from '../export/write-files.ts';
import { Extractor } from '../extract/extractor.ts';
import { isAbsent } from '../extract/project/paths.ts';
import { UsageError } from '../extract/project/warnings.ts';
import { chooseFormat, settingsOf, type ExtractionFlags, type StoryFlags } from './flags.ts';
import { earlierFiles, filesFor, indexOf, removalOrder, sourceFile } from './out-dir.ts';
import { runExtraction, selectionOf, statusOf } from './run-extraction.ts';

export interface ExportFlags extends ExtractionFlags, StoryFlags {
  format?: string;
  out?: string;
  outDir?: string;
  inline?: boolean;
  watch?: boolean;
}

export async function runExport(entries: string[], flags: ExportFlags): Promise<number> {
  const format = chooseFormat<Format>(FORMATS, flags.format ?? 'json');
  const hasTarget = (flags.out ?? flags.outDir) !== undefined;
  if (flags.out !== undefined && flags.outDir !== undefined)
    throw new UsageError('Give --out or --out-dir, not both.');
  if (flags.watch && flags.check) throw new UsageError('Give --watch or --check, not both.');
  if ((flags.watch || flags.check) && !hasTarget)
    throw new UsageError(`--${flags.watch ? 'watch' : 'check'} needs --out or --out-dir.`);

  const extractor = new Extractor(await settingsOf(flags));
  const run = (): Promise<number> => exportOnce(extractor, entries, format, flags);
  if (flags.watch) process.once('exit', () => void extractor.close());
  try {
    return flags.watch ? await (await import('./watch.ts')).watch(extractor, entries, run) : await run();
  } finally {
    await extractor.close();
  }
}

async function exportOnce(
  extractor: Extractor,
  entries: string[],
  format: Format,
  flags: ExportFlags,
): Promise<number> {
  const exported = await runExtraction(extractor, entries);
  const { document, refusals } = exported;
  const selection = await selectionOf(extractor, document.references, flags);
  const references = flags.inline ? selection.map(inlineLinks) : selection;
  const status = statusOf(exported, flags.strict);
  // A parent's pipe may be a socket, which cannot be opened by its name.
  if (/^\/dev\/(?:stdout|fd\/1)$/.test(flags.out ?? '') || (flags.out ?? flags.outDir) === undefined) {
    for (const piece of format.printAll(references))
      if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
    return status;
  }

  const folder = flags.outDir;
  const contents: Contents =
    folder === undefined
      ? new Map([[flags.out ?? '', () => format.printAll(references)]])
      : filesFor(references, folder, format);
  // A file that cannot be read today has not lost its components, and another export's files are not ours.
  const isGone = (source: string): boolean => {
    const file = sourceFile(extractor.settings.root, source);
    return isAbsent(file) || (extractor.hasRead(file) && !refusals.has(source));
  };
  const earlier = folder === undefined ? [] : [...earlierFiles(contents, folder, format)];
  const gone = earlier.filter(([, source]) => isGone(source)).map(([file]) => file);
  if (folder !== undefined && format === FORMATS.markdown) {
    const own = [...contents.keys()].map((file, index): [string, string] => [
      file,
      references[index]?.context.fileName ?? '',
    ]);
    const pages = [...own, ...earlier.filter(([file]) => !gone.includes(file))];
    for (const [file, content] of indexOf(pages, folder)) contents.set(file, content);
  }
  if (flags.check) {
    const stale = [...staleFiles(contents), ...gone];
    for (const file of stale) console.error(`${file} is stale.`);
    return Math.max(Number(stale.length > 0), status);
  }
  const { before, after } = removalOrder(gone, contents);
  for (const file of before) rmSync(file, { force: true });
  const written = writeFiles(contents);
  for (const file of after) rmSync(file, { force: true });
  if (flags.watch) console.error(`${written.length} written, ${gone.length} removed. Watching for changes.`);
  return status;
}
