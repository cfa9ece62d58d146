import type { LocatedChange } from '../export/diff/change.ts';
import { diffReferences } from '../export/diff/index.ts';
import { DIFF_FORMATS } from '../export/diff/print.ts';
import { isFile } from '../extract/project/paths.ts';
import { readText } from '../extract/project/text.ts';
import { firstLineOf, UsageError } from '../extract/project/warnings.ts';
import { readDocument } from '../reference/read-document.ts';
import type { Reference, ReferenceLike } from '../reference/types.ts';
import { chooseFormat, settingsOf, type ExtractionFlags, type StoryFlags } from './flags.ts';
import { selectionOf } from './run-extraction.ts';

export interface DiffFlags extends ExtractionFlags, StoryFlags {
  format?: string;
  against?: string;
}

export async function runDiff(entries: string[], flags: DiffFlags): Promise<number> {
  const print = chooseFormat(DIFF_FORMATS, flags.format ?? 'text');
  const { findings, status } =
    flags.against === undefined
      ? { findings: await diffFiles(entries, flags), status: 0 }
      : await (await import('./against.ts')).diffAgainst(flags.against, entries, flags);
  process.stdout.write(print(findings));
  return Math.max(status, Number(findings.some(({ breaking }) => breaking)));
}

async function diffFiles(files: string[], flags: DiffFlags): Promise<LocatedChange[]> {
  if (files.length !== 2)
    throw new UsageError('diff takes two exports, the old and the new, or --against with a git ref.');
  const [before = [], after = []] = files.map(readExport);
  const findings = diffReferences(before, after);
  if (!flags.onlyWithStory) return findings;
  const extractor = new (await import('../extract/extractor.ts')).Extractor(await settingsOf(flags));
  const selection = await selectionOf(extractor, after as Reference[], flags).finally(() =>
    extractor.close(),
  );
  // Of a component that is gone, no one can tell whether it had a story.
  const bare = new Set(
    after.filter((one) => !selection.includes(one as Reference)).map(({ canonical }) => canonical),
  );
  return findings.filter(({ canonical }) => !bare.has(canonical));
}

function readExport(file: string): ReferenceLike[] {
  if (!isFile(file)) throw new UsageError(`${file} does not exist.`);
  try {
    return readDocument(readText(file));
  } catch (error) {
    throw new UsageError(`${file} ${firstLineOf(error)}`);
  }
}
