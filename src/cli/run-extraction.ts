import type { Exported, Extractor } from '../extract/extractor.ts';
import { findEntries } from '../extract/project/files.ts';
import { printWarning } from '../extract/project/warnings.ts';

const QUIET_MS = 500;
const CLEAR_LINE = '\r\u001B[K';

/** Reads the entries, with progress on a terminal once it takes a while, and prints the warnings. */
export async function runExtraction(extractor: Extractor, entries: string[]): Promise<Exported> {
  const { files, named } = await findEntries(entries.length > 0 ? entries : ['.'], extractor.settings);
  let done = 0;
  const show = (): void =>
    void process.stderr.write(`${CLEAR_LINE}Reading components: ${done} of ${files.length} files`);
  const timer = process.stderr.isTTY ? setInterval(show, QUIET_MS) : undefined;
  try {
    const extraction = await extractor.export(files, { named, onProgress: (count) => (done = count) });
    if (timer) process.stderr.write(CLEAR_LINE);
    for (const warning of extraction.warnings) console.error(`warning: ${printWarning(warning)}`);
    return extraction;
  } finally {
    clearInterval(timer);
  }
}

/** 2 where an engine gave up on a file, so that an export with holes never passes for a whole one. */
export function statusOf({ warnings, refusals }: Exported, isStrict = false): number {
  if ([...refusals.values()].some(({ cause }) => cause === 'engine')) return 2;
  return Number(isStrict && warnings.length > 0);
}
