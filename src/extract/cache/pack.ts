import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../project/digest.ts';
import type { FilePrint } from './file-print.ts';

export interface PackNode {
  /** Relative to the project root. */
  name: string;
  fingerprint: FilePrint;
  /** Indexes of other nodes. */
  dependencies: number[];
  result?: Buffer;
}

type Row = [name: string, fingerprint: FilePrint, dependencies: number[], resultLength: number];

/** The cache's file: a checksum, a line of JSON for the graph, then the results, which are parsed only when read. */
export function readPack(file: string): PackNode[] {
  try {
    const bytes = readFileSync(file);
    const bodyAt = bytes.indexOf('\n') + 1;
    if (bytes.toString('latin1', 0, bodyAt - 1) !== digest(bytes.subarray(bodyAt))) return [];
    let offset = bytes.indexOf('\n', bodyAt) + 1;
    return (JSON.parse(bytes.toString('utf8', bodyAt, offset)) as Row[]).map(
      ([name, fingerprint, dependencies, length]) => ({
        name,
        fingerprint,
        dependencies,
        result: length > 0 ? bytes.subarray(offset, (offset += length)) : undefined,
      }),
    );
  } catch {
    return [];
  }
}

export function writePack(file: string, nodes: PackNode[]): void {
  const rows = nodes.map(({ name, fingerprint, dependencies, result }): Row => [
    name,
    fingerprint,
    dependencies,
    result?.length ?? 0,
  ]);
  const body = Buffer.concat([
    Buffer.from(`${JSON.stringify(rows)}\n`),
    ...nodes.flatMap(({ result }) => result ?? []),
  ]);
  writeWhole(file, [`${digest(body)}\n`, body]);
}

/** In one step, so that another process reads the old file or the new. A cache that cannot be written costs only time. */
export function writeWhole(file: string, pieces: (string | Buffer)[]): void {
  const temporary = `${file}.${crypto.randomUUID()}.tmp`;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    for (const piece of pieces) writeFileSync(temporary, piece, { flag: 'a' });
    renameSync(temporary, file);
  } catch {
    try {
      rmSync(temporary, { force: true });
    } catch {}
  }
}
