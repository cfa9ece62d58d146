import { spawnSync } from 'node:child_process';
import {
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

export const REPOSITORY = path.resolve(import.meta.dirname, '../..');
export const CLI = path.join(REPOSITORY, 'dist/cli/main.js');

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    mkdirSync(path.dirname(file), { recursive: true });
    if (content === null) rmSync(file, { recursive: true, force: true });
    else
      writeFileSync(
        file,
        typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
      );
  }
}

export const temporaryFolder = () => realpathSync(mkdtempSync(path.join(tmpdir(), 'uniform-props-')));

/** A project outside the checkout that can import this repository's packages. It lasts for one test. */
export function createProject(files, name = 'project') {
  const parent = temporaryFolder();
  onTestFinished(() => rmSync(parent, { recursive: true, force: true }));
  symlinkSync(path.join(REPOSITORY, 'node_modules'), path.join(parent, 'node_modules'), 'junction');
  const root = path.join(parent, name);
  writeFiles(root, { 'package.json': { name: 'project' }, ...files });
  return {
    root,
    path: (file) => path.join(root, file),
    write: (changes) => writeFiles(root, changes),
    read: (file) => readFileSync(path.join(root, file), 'utf8'),
    cli: (...args) =>
      spawnSync(process.execPath, [CLI, ...args], { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 }),
  };
}

/** The ids of a process's children. */
export function childrenOf(pid) {
  const rows = spawnSync('ps', ['-A', '-o', 'pid=,ppid=,stat=,comm='], { encoding: 'utf8' })
    .stdout.trim()
    .split('\n');
  return rows
    .map((row) => row.trim().split(/\s+/))
    .filter(
      ([, parent, state, name]) => Number(parent) === pid && !state.startsWith('Z') && !name.endsWith('ps'),
    )
    .map(([id]) => Number(id));
}

export function isRunning(pid) {
  return /^[^Z]/.test(
    spawnSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).stdout.trim(),
  );
}

/** The native compiler among a process's descendants. */
export function compilerBelow(pid) {
  const command = spawnSync('ps', ['-o', 'args=', '-p', String(pid)], { encoding: 'utf8' }).stdout;
  return command.includes(' --api') ? pid : childrenOf(pid).map(compilerBelow).find(Boolean);
}
