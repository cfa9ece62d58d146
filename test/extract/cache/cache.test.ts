import { execFile } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Extractor } from '../../../src/extract/extractor.ts';
import { findEntries } from '../../../src/extract/project/files.ts';
import { resolveOptions } from '../../../src/extract/options.ts';
import { childrenOf, CLI, createProject } from '../../support/project.ts';
import { extractFrom } from '../../support/references.ts';

const CACHE = 'node_modules/.cache/uniform-props';
const literal = (count) => `'v${count}'`;
// Only a file that has rested this long is known by its stamp.
const rest = () => setTimeout(3100);

/** Each is something that a Reference depends on. A count of zero gives the first version; `null` is no file. */
const VERSIONS = {
  'src/A.tsx': (count) =>
    `import type { Deep } from './barrel'; import type { Kit } from 'kit'; import type { Aliased } from '@/aliased'; import type { Shadowed } from './shadowed'; import { GAP } from './gap';
     export interface Open { a: 1 } export const A = ({ gap = GAP }: { own: ${literal(count)}; gap?: number; deep: Deep; kit: Kit; aliased: Aliased; shadowed: Shadowed; open: Open; global: Ambient }) => <b />;`,
  'src/barrel.ts': (count) => `export * from './${count % 2 ? 'other' : 'deep'}';`,
  'src/deep.ts': (count) => (count % 4 === 3 ? null : `export type Deep = ${literal(count)};`),
  'src/other.ts': (count) => `export type Deep = { other: ${literal(count)} };`,
  'src/gap.ts': (count) => `export const GAP = ${count};`,
  'src/shadowed/index.ts': (count) => `export type Shadowed = ${literal(count)};`,
  'src/shadowed.ts': (count) => (count % 2 ? "export type Shadowed = 'nearer';" : null),
  'src/unrelated.ts': (count) =>
    `export {};${count % 2 ? `\ndeclare module './A' { interface Open { b: ${literal(count)} } }` : ''}`,
  'src/ambient.d.ts': (count) => `type Ambient = ${literal(count)};`,
  'base.json': (count) => ({ compilerOptions: { paths: { '@/*': [count % 2 ? './two/*' : './one/*'] } } }),
  'src/tsconfig.json': (count) =>
    count % 2 ? { compilerOptions: { paths: { '@/*': ['../two/*'] } } } : null,
  'node_modules/kit/inner.d.ts': (count) => `export type Kit = ${literal(count)};`,
  // Each of these is missing at first.
  'src/Late.tsx': (count) =>
    `import type { Made } from '@/.made/types'; import tokens from '@/tokens.json'; import type { Late } from 'late'; import type { Built } from 'built';
     export const L = (props: { own: ${literal(count)}; made: Made; token: keyof typeof tokens; late: Late; built: Built }) => <b />;`,
  ...Object.fromEntries(
    ['one', 'two'].flatMap((folder) => [
      [`${folder}/.made/types.ts`, (count) => (count % 2 ? "export type Made = 'made';" : null)],
      [`${folder}/tokens.json`, (count) => (count % 2 ? { red: 1 } : null)],
    ]),
  ),
  'node_modules/late/index.d.ts': (count) => (count % 2 ? "export type Late = 'installed';" : null),
  'node_modules/built/dist/index.d.ts': (count) => (count % 2 ? "export type Built = 'built';" : null),
  'src/B.jsx': (count) =>
    `import { shared } from './shared'; export const B = () => <b />; B.propTypes = { ...shared, v${count}: shared.a };`,
  'src/B.d.ts': (count) => (count % 2 ? 'export declare function B(props: { typed: 1 }): null;' : null),
  'src/shared.js': (count) =>
    `import PropTypes from 'prop-types'; export const shared = { a: PropTypes.oneOf([${literal(count)}]) };`,
};

function createLibrary() {
  const first = Object.entries(VERSIONS).map(([name, version]) => [name, version(0)]);
  return createProject({
    ...Object.fromEntries(first.filter(([, content]) => content !== null)),
    'tsconfig.json': { extends: './base.json', compilerOptions: { types: [] } },
    'one/aliased.ts': "export type Aliased = 'one';",
    'two/aliased.ts': "export type Aliased = 'two';",
    'node_modules/built/package.json': { name: 'built', types: 'dist/index.d.ts' },
    'node_modules/kit/package.json': { name: 'kit' },
    'node_modules/kit/index.d.ts': "export * from './inner';",
  });
}

async function startsCompiler(root, options = {}) {
  const before = childrenOf(process.pid);
  const extractor = new Extractor(resolveOptions({ root, ...options }));
  await extractor.export((await findEntries(['src'], extractor.settings)).files);
  const hasStarted = childrenOf(process.pid).some((pid) => !before.includes(pid));
  await extractor.close();
  return hasStarted;
}

test('after random edits, cached and long-lived readings equal a fresh one', async () => {
  const project = createLibrary();
  // An option of its own gives it a cache file of its own.
  const live = new Extractor(resolveOptions({ root: project.root, expand: ['nothing'] }));
  const names = Object.keys(VERSIONS);
  const edits = (
    await fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), { seed: 61, numRuns: 2 })
  ).flat();
  const counts = new Map();
  const seen = new Set();
  await extractFrom(project.root, { cache: true }, ['src']);

  for (const name of edits) {
    const count = counts.get(name) ?? 0;
    counts.set(name, count + 1);
    const [before, after] = [VERSIONS[name](count), VERSIONS[name](count + 1)];
    project.write({ [name]: after });
    live.invalidate({
      file: project.path(name),
      event: after === null ? 'unlink' : before === null ? 'add' : 'change',
    });

    const [fresh, cached] = await Promise.all(
      [false, true].map((cache) => extractFrom(project.root, { cache }, ['src'])),
    );
    expect([cached.document, cached.warnings], name).toEqual([fresh.document, fresh.warnings]);
    expect((await live.export((await findEntries(['src'], live.settings)).files)).document, name).toEqual(
      fresh.document,
    );
    seen.add(JSON.stringify(fresh.document));
  }
  await live.close();
  expect(seen.size).toBeGreaterThan(edits.length / 2);
});

test('a warm run starts no compiler, also on another machine, until an option changes', async () => {
  const [project, elsewhere] = [createLibrary(), createLibrary()];
  expect(await startsCompiler(project.root)).toBe(true);
  expect(await startsCompiler(project.root)).toBe(false);
  cpSync(project.path(CACHE), elsewhere.path(CACHE), { recursive: true });
  expect(await startsCompiler(elsewhere.root)).toBe(false);
  expect(await startsCompiler(project.root, { inherited: 'all' })).toBe(true);
  expect(await startsCompiler(project.root, { cache: false })).toBe(true);
});

test('a file that changes unannounced during a run is not cached', async () => {
  const project = createLibrary();
  const extractor = new Extractor(resolveOptions({ root: project.root }));
  await extractor.read(project.path('src/A.tsx'));
  project.write({ 'src/deep.ts': "export type Deep = 'late';" });
  await extractor.close();
  expect(JSON.stringify((await extractFrom(project.root, { cache: true }, ['src'])).document)).toContain(
    'late',
  );
});

test('an old file that is edited in place, keeping its size and date, is read again', async () => {
  const project = createLibrary();
  const edit = (count) => {
    project.write({ 'src/deep.ts': VERSIONS['src/deep.ts'](count) });
    utimesSync(project.path('src/deep.ts'), 1000, 1000);
  };
  edit(4);
  await rest();
  expect(await startsCompiler(project.root)).toBe(true);
  expect(await startsCompiler(project.root)).toBe(false);
  edit(8);
  await rest();
  const { document } = await extractFrom(project.root, { cache: true }, ['src']);
  expect(JSON.stringify(document)).toContain('v8');
});

test('a cache from another machine takes on the stamps of this one, once', async () => {
  const [project, elsewhere] = [createLibrary(), createLibrary()];
  await startsCompiler(project.root);
  cpSync(project.path(CACHE), elsewhere.path(CACHE), { recursive: true });
  const file = path.join(elsewhere.path(CACHE), readdirSync(elsewhere.path(CACHE))[0]);
  await rest();
  const inodes = [statSync(file).ino];
  for (let run = 0; run < 2; run += 1) {
    expect(await startsCompiler(elsewhere.root)).toBe(false);
    inodes.push(statSync(file).ino);
  }
  expect(inodes[1]).not.toBe(inodes[0]);
  expect(inodes[2]).toBe(inodes[1]);
});

test('cached References print as fresh ones do, and reach callers as plain data', async () => {
  const project = createProject({
    'src/Card.tsx': `export const Card = ({ gap = '\\0' }: { /** Größe 😀 */ gap?: string }) => <b />;
      export const Bare = () => <b />;`,
    'src/index.ts': "export { Card as Tile } from './Card'; export * as Kit from './Card';",
  });
  const { references } = await extractFrom(project.root, { cache: true }, ['src']);
  expect(references.map(({ title }) => title)).toEqual(['Bare', 'Card', 'Kit.Bare', 'Kit.Card', 'Tile']);
  expect(await startsCompiler(project.root)).toBe(false);
  for (const flags of [[], ['--inline'], ['--format', 'markdown']]) {
    const { stdout } = project.cli('export', 'src', ...flags);
    expect(stdout).toContain('Größe 😀');
    expect(stdout).toBe(project.cli('export', 'src', '--no-cache', ...flags).stdout);
  }
  const cached = await extractFrom(project.root, { cache: true }, ['src']);
  expect(cached.references.map(Object.getOwnPropertyDescriptors)).toEqual(
    references.map(Object.getOwnPropertyDescriptors),
  );
});

test('a damaged, unwritable or contended cache costs only time', async () => {
  const project = createLibrary();
  const exportAll = async () =>
    (await promisify(execFile)(process.execPath, [CLI, 'export', 'src'], { cwd: project.root })).stdout;
  const expected = project.cli('export', 'src', '--no-cache').stdout;
  expect(await Promise.all([exportAll(), exportAll()])).toEqual([expected, expected]);

  const file = path.join(project.path(CACHE), readdirSync(project.path(CACHE))[0]);
  for (const damage of [(text) => text.replaceAll('v0', 'v9'), (text) => text.slice(0, 500), () => '']) {
    writeFileSync(file, damage(readFileSync(file, 'utf8')));
    expect(await exportAll()).toBe(expected);
  }
  project.write({ [CACHE]: null });
  project.write({ [CACHE]: 'a file, where the folder should be' });
  expect(await exportAll()).toBe(expected);
});
