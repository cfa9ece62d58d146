import { spawnSync } from 'node:child_process';
import { chmodSync, closeSync, existsSync, openSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, createProject } from '../support/project.ts';
import { SLOW_TYPE } from '../support/slow-type.ts';

const GOOD = { 'src/Good.tsx': 'export const Good = (props: { a: 1 }) => <b />;' };
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const isLinux = process.platform === 'linux';

test('a folder that cannot be read is named, fails under --strict, and keeps its pages', () => {
  const project = createProject({ ...GOOD, 'src/locked/Kept.tsx': 'export const Kept = () => <b />;' });
  const flags = ['export', 'src', '--format', 'markdown', '--out-dir', 'docs', '--strict'];
  project.cli(...flags);
  chmodSync(project.path('src/locked'), 0);
  onTestFinished(() => chmodSync(project.path('src/locked'), 0o755));
  // Without these two rights, permissions hold for root too.
  const [command, ...before] =
    process.getuid() === 0
      ? ['setpriv', '--bounding-set=-dac_override,-dac_read_search', process.execPath]
      : [process.execPath];
  expect(
    spawnSync(command, [...before, CLI, ...flags], { cwd: project.root, encoding: 'utf8' }),
  ).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('src/locked: Not read: the folder cannot be listed'),
  });
  expect(project.read('docs/index.md')).toContain('Kept.md');
  expect(existsSync(project.path('docs/Kept.md'))).toBe(true);
});

test('a huge union is once in each Reference, also without a name, and once in the cache', () => {
  const project = createProject({
    'src/icons.ts':
      'type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9; export type Icon = `icon-${Digit}${Digit}${Digit}`;',
    ...Object.fromEntries(
      times(10, (at) => [
        `src/C${at}.tsx`,
        `import type { Icon } from './icons'; export const C${at} = (props: { a?: Icon; b: Icon }) => <b />;`,
      ]),
    ),
  });
  const { stdout } = project.cli('export', 'src');
  expect(stdout.match(/"value":"icon-123"/g)).toHaveLength(10);
  expect(project.cli('export', 'src').stdout).toBe(stdout);
  const cache = 'node_modules/.cache/uniform-props';
  const bytes = readdirSync(project.path(cache), { recursive: true }).reduce(
    (sum, name) => sum + statSync(project.path(`${cache}/${name}`)).size,
    0,
  );
  expect(bytes).toBeLessThan(stdout.length / 3);
  project.write({ [`${cache}/tables`]: null });
  expect(project.cli('export', 'src').stdout).toBe(stdout);
});

test('props that are a vast union are truncated, and a type that is too large names its prop', () => {
  const pairs = times(12, (at) => `({ a${at}: 1; b${at}?: never } | { b${at}: 1; a${at}?: never })`);
  const project = createProject({
    'A.tsx': `export const A = (props: ${pairs.join(' & ')}) => <b />;
      type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9; export const B = (props: { code: \`${'${Digit}'.repeat(6)}\` }) => <b />;`,
  });
  const { stdout, stderr } = project.cli('export', 'A.tsx');
  expect(stderr).toContain('A is truncated: the Reference has more than 20000 nodes');
  expect(stderr).toMatch(/B is incomplete: .*too large.*\(at code\)/);
  expect(stdout.length).toBeLessThan(5000);
});

test.runIf(isLinux)('a type that takes the compiler gigabytes is refused, and the rest is written', () => {
  const { status, stdout, stderr } = createProject({ ...GOOD, 'src/Slow.tsx': SLOW_TYPE }).cli(
    'export',
    'src',
  );
  expect([status, JSON.parse(stdout).references.map(({ title }) => title)]).toEqual([2, ['Good']]);
  // On a busy machine the limit of time may come first.
  expect(stderr).toMatch(/Slow\.tsx: Not read: .*(?:500 MB for one type|more than 30 s)/);
});

test('a link that leads to itself is skipped', () => {
  const project = createProject(GOOD);
  symlinkSync('Loop.tsx', project.path('src/Loop.tsx'));
  expect(project.cli('export', 'src', '--out', 'x.json')).toMatchObject({ status: 0, stderr: '' });
});

test.runIf(isLinux)('what cannot be written is named, with the cause', () => {
  const project = createProject(GOOD);
  expect(project.cli('export', 'src', '--out', 'src')).toMatchObject({
    status: 2,
    stderr: 'uniform-props: src cannot be written: illegal operation on a directory.\n',
  });
  const full = openSync('/dev/full', 'w');
  onTestFinished(() => closeSync(full));
  expect(
    spawnSync(process.execPath, [CLI, 'export', 'src'], {
      cwd: project.root,
      encoding: 'utf8',
      stdio: ['ignore', full, 'pipe'],
    }),
  ).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no space left on device'),
  });
});
