import { readFileSync } from 'node:fs';
import { contentFor, findMarkers } from '../export/inject.ts';
import { staleFiles, writeFiles } from '../export/write-files.ts';
import { Extractor } from '../extract/extractor.ts';
import { isFile } from '../extract/project/paths.ts';
import { encodingOf } from '../extract/project/text.ts';
import { UsageError } from '../extract/project/warnings.ts';
import { settingsOf, type ExtractionFlags } from './flags.ts';
import { runExtraction, statusOf } from './run-extraction.ts';

export type InjectFlags = ExtractionFlags;

export async function runInject(page: string, entries: string[], flags: InjectFlags): Promise<number> {
  if (!isFile(page)) throw new UsageError(`${page} does not exist.`);
  const { text, fromUnits, toUnits, toBytes } = asUnits(readFileSync(page));
  const { markers, faults } = findMarkers(text, /\.mdx$/i.test(page));
  if (markers.length + faults.length === 0) {
    throw new UsageError(
      `${page} has no markers. Put <!-- uniform-props:start Button --> and <!-- uniform-props:end --> where a table belongs.`,
    );
  }
  const extractor = new Extractor(await settingsOf(flags));
  const exported = await runExtraction(extractor, entries).finally(() => extractor.close());

  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  let result = text;
  for (const marker of markers.toReversed()) {
    const { name, line, start, end } = marker;
    const content = contentFor({ ...marker, name: fromUnits(name) }, exported.document.references);
    if (typeof content === 'string')
      result = result.slice(0, start) + toUnits(content.replaceAll('\n', lineEnd)) + result.slice(end);
    else faults.push({ line, ...content });
  }
  for (const { line, message } of faults.toSorted((left, right) => left.line - right.line))
    console.error(`uniform-props: ${page}:${line}: ${message}`);

  const contents = new Map([[page, toBytes(result)]]);
  const isStale = flags.check && staleFiles(contents).length > 0;
  if (isStale) console.error(`${page} is stale.`);
  if (!flags.check) writeFiles(contents);
  return faults.length > 0 ? 2 : Math.max(Number(Boolean(isStale)), statusOf(exported, flags.strict));
}

interface Units {
  text: string;
  fromUnits(units: string): string;
  toUnits(text: string): string;
  toBytes(units: string): Buffer;
}

/** The page as a string of its own code units, so that bytes which are no valid text come through unchanged. */
function asUnits(bytes: Buffer): Units {
  const encoding = encodingOf(bytes);
  if (encoding === 'utf-8' || bytes.length % 2 === 1) {
    return {
      text: bytes.toString('latin1'),
      fromUnits: (units) => Buffer.from(units, 'latin1').toString(),
      toUnits: (text) => Buffer.from(text).toString('latin1'),
      toBytes: (units) => Buffer.from(units, 'latin1'),
    };
  }
  const ordered = (buffer: Buffer): Buffer => (encoding === 'utf-16be' ? buffer.swap16() : buffer);
  return {
    text: ordered(Buffer.from(bytes)).toString('utf16le'),
    fromUnits: String,
    toUnits: String,
    toBytes: (units) => ordered(Buffer.from(units, 'utf16le')),
  };
}
