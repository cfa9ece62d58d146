import { diffReferences } from '../export/diff/index.ts';
import { DIFF_FORMATS } from '../export/diff/print.ts';
import { isFile } from '../extract/project/paths.ts';
import { readText } from '../extract/project/text.ts';
import { messageOf, UsageError } from '../extract/project/warnings.ts';
import { readDocument } from '../reference/read-document.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { chooseFormat } from './flags.ts';

export interface DiffFlags {
  format?: string;
}

export function runDiff(before: string, after: string, flags: DiffFlags): number {
  const print = chooseFormat(DIFF_FORMATS, flags.format ?? 'text');
  const changes = diffReferences(readExport(before), readExport(after));
  process.stdout.write(print(changes));
  return Number(changes.some(({ breaking }) => breaking));
}

function readExport(file: string): ReferenceLike[] {
  if (!isFile(file)) throw new UsageError(`${file} does not exist.`);
  try {
    return readDocument(readText(file));
  } catch (error) {
    throw new UsageError(`${file} ${messageOf(error)}`);
  }
}
