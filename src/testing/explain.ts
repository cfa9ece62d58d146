import type { Outcome } from './snapshots.ts';

export function explain({ file, stored }: Outcome): string {
  return stored === ''
    ? `The snapshot ${file} is missing, and none is written in CI.`
    : `The snapshot ${file} does not match. To accept the change, run again with -u.`;
}
