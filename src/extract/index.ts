import { Extractor, type Extraction } from './extractor.ts';
import { resolveOptions, type Options } from './options.ts';
import { findEntries } from './project/files.ts';

export type { Extraction, Options };
export type { Warning } from './project/warnings.ts';

/** Reads files, folders, globs or `file#name` into the export document. Rejects only for a wrong option or path. */
export async function extract(entries: string | readonly string[], options?: Options): Promise<Extraction> {
  const settings = resolveOptions(options);
  const { files, ...rest } = await findEntries([entries].flat(), settings);
  const extractor = new Extractor(settings);
  try {
    const { document, warnings } = await extractor.export(files, rest);
    // Callers get plain data, not the cache's deferred definitions.
    const references = document.references.map((reference) => ({ ...reference }));
    return { document: { ...document, references }, warnings };
  } finally {
    await extractor.close();
  }
}
