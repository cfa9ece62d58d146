import { readFileSync, statSync } from 'node:fs';
import { digest } from '../project/digest.ts';
import { declaresGlobals } from '../project/globals.ts';
import { decodeText } from '../project/text.ts';

/** What is known of a file's content. While the file keeps its stamp, it need not be read again. */
export type FilePrint = [hash: string, isGlobal?: boolean, stamp?: string];

/** Some file systems keep times in steps of two seconds, so a younger file could change and keep its stamp. */
const SETTLED_MS = 3000;

/** `last` is the file's print from an earlier run, which may have been on another machine. */
export function printOf(file: string, isOwn: boolean, last?: FilePrint): FilePrint {
  try {
    const now = Date.now();
    const { size, ino, mtimeMs, ctimeMs } = statSync(file);
    const stamp = now - Math.max(mtimeMs, ctimeMs) > SETTLED_MS ? `${size} ${ino} ${mtimeMs} ${ctimeMs}` : '';
    if (stamp && last?.[2] === stamp) return last;
    const bytes = readFileSync(file);
    return [digest(bytes), isOwn && declaresGlobals(file, () => decodeText(bytes)), stamp];
  } catch {
    return ['absent'];
  }
}
