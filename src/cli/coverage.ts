import { measure } from '../coverage/measure.ts';
import { COVERAGE_FORMATS, shareOf } from '../coverage/print.ts';
import { Extractor } from '../extract/extractor.ts';
import { UsageError } from '../extract/project/warnings.ts';
import { chooseFormat, settingsOf, type ExtractionFlags, type StoryFlags } from './flags.ts';
import { printWarnings, runExtraction, statusOf } from './run-extraction.ts';
import { storyUses } from './stories.ts';

export interface CoverageFlags extends ExtractionFlags, StoryFlags {
  format?: string;
  min?: string;
}

export async function runCoverage(entries: string[], flags: CoverageFlags): Promise<number> {
  const print = chooseFormat(COVERAGE_FORMATS, flags.format ?? 'text');
  const least = Number(String(flags.min ?? 0).replace(/%$/, '') || NaN);
  if (!(least >= 0 && least <= 100))
    throw new UsageError(`--min must be a share from 0 to 100, not "${flags.min}".`);
  const extractor = new Extractor(await settingsOf(flags));
  try {
    const exported = await runExtraction(extractor, entries);
    const components = exported.document.references.filter(({ type }) => type === 'component');
    const { uses, warnings } = await storyUses(extractor, components, flags);
    printWarnings(warnings);
    const all = [...uses]
      .filter(([, own]) => own.length > 0 || !flags.onlyWithStory)
      .map(([reference, own]) => ({
        title: reference.title,
        canonical: reference.canonical,
        hasStory: own.length > 0,
        items: measure(reference, own),
      }));
    process.stdout.write(print(all));
    const items = all.flatMap((one) => one.items);
    const share = shareOf(items);
    // A share of nothing, or of a part, proves nothing.
    const isPartial =
      all.length === 0 ||
      (items.length > 0 && items.every(({ state }) => state === 'unknown')) ||
      exported.refusals.size > 0;
    const fault =
      share < least
        ? `The share is below ${least}%.`
        : least > 0 && isPartial && 'The share is not known: components or stories could not be read.';
    if (fault) console.error(fault);
    return Math.max(
      Number(Boolean(fault)),
      statusOf({ ...exported, warnings: [...exported.warnings, ...warnings] }, flags.strict),
    );
  } finally {
    await extractor.close();
  }
}
