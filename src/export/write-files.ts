import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';

export type Contents = Map<string, string | Uint8Array>;

/** `/dev/null` or a pipe, which can be neither read back nor replaced. */
function isDevice(file: string): boolean {
  const stats = statSync(file, { throwIfNoEntry: false });
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** The files that are missing or hold something else. Git on Windows may have changed their line ends. */
export function staleFiles(contents: Contents): string[] {
  const isCurrent = (file: string, wanted: string | Uint8Array): boolean =>
    typeof wanted === 'string'
      ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === wanted
      : readFileSync(file).equals(wanted);
  return [...contents]
    .filter(([file, wanted]) => !existsSync(file) || isDevice(file) || !isCurrent(file, wanted))
    .map(([file]) => file);
}

/** Writes the stale files. All are written beside their places before any is moved in, so a failure leaves the old ones whole. */
export function writeFiles(contents: Contents): string[] {
  const stale = staleFiles(contents);
  const staged: [temporary: string, target: string][] = [];
  try {
    for (const file of stale) {
      if (isDevice(file)) {
        writeFileSync(file, contents.get(file) ?? '');
        continue;
      }
      mkdirSync(path.dirname(file), { recursive: true });
      const existing = statSync(file, { throwIfNoEntry: false });
      const target = existing ? realpathSync(file) : file;
      const temporary = path.join(path.dirname(target), `.${process.pid}-${staged.length}.tmp`);
      staged.push([temporary, target]);
      writeFileSync(temporary, contents.get(file) ?? '', { mode: existing?.mode });
    }
    for (const [temporary, target] of staged) renameSync(temporary, target);
  } finally {
    for (const [temporary] of staged) rmSync(temporary, { force: true });
  }
  return stale;
}
