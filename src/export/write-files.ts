import { createHash } from 'node:crypto';
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { getSystemErrorMap } from 'node:util';

/** Exact bytes, or a text in pieces, so that a large one is never in memory at once. */
type Content = Uint8Array | (() => Iterable<string>);

export type Contents = Map<string, Content>;

const CHUNK_BYTES = 2 ** 20;

class WriteError extends Error {
  override name = 'WriteError';
}

/** Node's own message names the temporary file, or none. */
export function cannotWrite(name: string, error: NodeJS.ErrnoException): string {
  return `${name} cannot be written: ${getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message}.`;
}

function writing<Result>(file: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    if (!('syscall' in Object(error))) throw error;
    throw new WriteError(cannotWrite(file, error as NodeJS.ErrnoException), { cause: error });
  }
}

function* chunksOf(file: string): Generator<Buffer> {
  const descriptor = openSync(file, 'r');
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (let length; (length = readSync(descriptor, buffer)) > 0;) yield buffer.subarray(0, length);
  } finally {
    closeSync(descriptor);
  }
}

/** Git on Windows may have changed a file's line ends. */
function digestOf(pieces: Iterable<string | Buffer>): string {
  const hash = createHash('sha1');
  for (const piece of pieces) {
    const encoding = typeof piece === 'string' ? 'utf8' : 'latin1';
    hash.update(piece.toString(encoding).replaceAll('\r', ''), encoding);
  }
  return hash.digest('hex');
}

/** The files that are missing or hold something else. */
export function staleFiles(contents: Contents): string[] {
  const isCurrent = (file: string, wanted: Content): boolean =>
    Boolean(statSync(file, { throwIfNoEntry: false })?.isFile()) &&
    (typeof wanted === 'function'
      ? digestOf(chunksOf(file)) === digestOf(wanted())
      : readFileSync(file).equals(wanted));
  return [...contents]
    .filter(([file, wanted]) => !writing(file, () => isCurrent(file, wanted)))
    .map(([file]) => file);
}

function writeContent(file: string, content: Content, mode?: number): void {
  const descriptor = openSync(file, 'w', mode);
  try {
    for (const piece of typeof content === 'function' ? content() : [content])
      writeFileSync(descriptor, piece);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes the stale files. All are written beside their places before any is moved in, so a failure leaves the old ones whole. */
export function writeFiles(contents: Contents): string[] {
  const stale = staleFiles(contents);
  const staged: [temporary: string, target: string][] = [];
  const stage = (file: string, content: Content): void => {
    const existing = statSync(file, { throwIfNoEntry: false });
    // `/dev/null` or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return writeContent(file, content);
    mkdirSync(path.dirname(file), { recursive: true });
    const target = existing ? realpathSync(file) : file;
    const temporary = path.join(path.dirname(target), `.${process.pid}-${staged.length}.tmp`);
    staged.push([temporary, target]);
    writeContent(temporary, content, existing?.mode);
  };
  try {
    for (const file of stale) writing(file, () => stage(file, contents.get(file) as Content));
    for (const [temporary, target] of staged) writing(target, () => renameSync(temporary, target));
  } finally {
    for (const [temporary] of staged) rmSync(temporary, { force: true });
  }
  return stale;
}
