import type { ExportResult, Extractor } from '../extract/extractor.ts';
import { findEntries } from '../extract/project/files.ts';
import { printWarning, type Warning } from '../extract/project/warnings.ts';
import type { Reference } from '../reference/types.ts';
import type { StoryFlags } from './flags.ts';

const QUIET_MS = 500;
const CLEAR_LINE = '\r\u001B[K';

/** Reads the entries, with progress on a terminal once it takes a while, and prints the warnings. */
export async function runExtraction(
  extractor: Extractor,
  entries: string[],
  prefix = '',
): Promise<ExportResult> {
  const { files, ...rest } = await findEntries(entries.length > 0 ? entries : ['.'], extractor.settings);
  let done = 0;
  const show = (): void =>
    void process.stderr.write(`${CLEAR_LINE}Reading components: ${done} of ${files.length} files`);
  const timer = process.stderr.isTTY ? setInterval(show, QUIET_MS) : undefined;
  try {
    const extraction = await extractor.export(files, { ...rest, onProgress: (count) => (done = count) });
    if (timer) process.stderr.write(CLEAR_LINE);
    printWarnings(extraction.warnings, prefix);
    return extraction;
  } finally {
    clearInterval(timer);
  }
}

export function printWarnings(warnings: Warning[], prefix = ''): void {
  for (const warning of warnings) console.error(`warning: ${prefix}${printWarning(warning)}`);
}

/** Under `--only-with-story`, those of the components that a story shows. */
export async function selectionOf(
  extractor: Extractor,
  references: Reference[],
  flags: StoryFlags,
): Promise<Reference[]> {
  if (!flags.onlyWithStory) return references;
  const { uses, warnings } = await (await import('./stories.ts')).storyUses(extractor, references, flags);
  printWarnings(warnings);
  return references.filter((reference) => uses.get(reference)?.length);
}

/** 2 where an engine gave up on a file, so that an export with holes never passes for a whole one. */
export function statusOf({ warnings, refusals }: ExportResult, isStrict = false): number {
  if ([...refusals.values()].some(({ cause }) => cause === 'engine')) return 2;
  return Number(isStrict && warnings.length > 0);
}
