import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';

rmSync('dist', { recursive: true, force: true });
const { status } = spawnSync('tsc', { stdio: 'inherit', shell: true });
if (status !== 0) process.exit(status ?? 1);
chmodSync('dist/cli/main.js', 0o755);

// Part of the cache's key.
const sources = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
const hash = sources
  .toSorted()
  .reduce((sum, name) => sum.update(readFileSync(`src/${name}`)), createHash('sha1'));
writeFileSync('dist/build-id', hash.digest('hex'));
