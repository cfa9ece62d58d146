import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI, compilerBelow, createProject, isRunning } from '../support/project.ts';
import { SLOW_TYPE } from '../support/slow-type.ts';

const FILES = {
  '.gitignore': 'node_modules\ngenerated\n',
  'tokens/package.json': { name: '@acme/tokens', types: 'index.ts' },
  'tokens/index.ts': "export type Tone = 'calm' | 'loud';",
  'ui/package.json': { name: '@acme/ui' },
  'ui/generated/space.ts': 'export type Space = 1 | 2;',
  'ui/src/Go.tsx': `import type { ComponentProps } from 'react'; import type { Tone } from '@acme/tokens';
    export const Go = (props: ComponentProps<'button'> & { tone?: Tone }) => <button />;
    export const Part = (props: { a?: 1 }) => <b />;`,
  'ui/src/Go.stories.tsx':
    "import { Go } from './Go'; export default { component: Go }; export const A = {};",
};

function repository(files = {}) {
  const project = createProject({ ...FILES, ...files });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...args], {
      cwd: project.root,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  const link = (top) => {
    mkdirSync(project.path(`${top}/ui/node_modules/@acme`), { recursive: true });
    symlinkSync('../../../tokens', project.path(`${top}/ui/node_modules/@acme/tokens`));
  };
  link('.');
  git('init', '-b', 'main');
  git('add', '.');
  git('commit', '-m', 'First');
  const diffIn = (folder, ...args) =>
    spawnSync(process.execPath, [CLI, 'diff', '--against', ...args], {
      cwd: project.path(folder),
      encoding: 'utf8',
    });
  const replace = (file, from, to) => project.write({ [file]: project.read(file).replace(from, to) });
  const state = () => [git('status', '--porcelain'), git('stash', 'list'), git('worktree', 'list')];
  return { ...project, git, link, replace, state, diffIn, diff: (...args) => diffIn('ui', 'main', ...args) };
}

test("a change in another package of the workspace shows, also from the cache, and git's state stays", () => {
  const { diff, replace, state } = repository();
  expect(diff('src')).toMatchObject({ status: 0, stdout: 'No changes.\n', stderr: '' });
  replace('tokens/index.ts', " | 'loud'", '');
  const before = state();
  expect(diff('src')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('tone: no longer takes "loud"'),
  });
  expect(state()).toEqual(before);
});

test('it works in a worktree, with a folder that is new and one that is gone', () => {
  const { git, link, write, diffIn } = repository();
  git('worktree', 'add', '../second');
  link('../second');
  write({ '../second/ui/src': null, '../second/ui/lib/New.tsx': 'export const New = () => <b />;' });
  const { changes } = JSON.parse(diffIn('../second/ui', 'main', 'src', 'lib', '--format', 'json').stdout);
  expect(changes.map(({ component, kind }) => `${component} ${kind}`)).toEqual([
    'New added',
    'Go removed',
    'Part removed',
  ]);
  expect(diffIn('../second/ui', 'main', 'typo')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('typo does not exist'),
  });
});

test('a file that cannot be read fails, and one that git does not keep is named', () => {
  const { diff, write } = repository({
    'ui/src/Gap.tsx':
      "import type { Space } from '../generated/space'; export const Gap = (props: { size: Space }) => <b />;",
  });
  expect(diff('src')).toMatchObject({
    status: 0,
    stderr: '',
    stdout: expect.stringContaining('generated/space.ts: not in git'),
  });
  write({ 'ui/src/Go.tsx': 'export const = ;' });
  const { status, stdout } = diff('src');
  expect([status, stdout.includes('removed')]).toEqual([1, false]);
  expect(stdout).toMatch(/src\/Go\.tsx[^]*UNKNOWN +was not read/);
});

test('--only-with-story leaves out private parts, but not a component that goes with its story', () => {
  const { diff, replace, write } = repository();
  replace('ui/src/Go.tsx', 'a?: 1', 'a: 1');
  expect([diff('src').status, diff('src', '--only-with-story').status]).toEqual([1, 0]);
  expect(diff('src', '--only-with-story', '--stories', 'generated')).toMatchObject({ status: 2, stdout: '' });
  write({ 'ui/src/Go.stories.tsx': null });
  replace('ui/src/Go.tsx', 'export const Go', 'const Go');
  expect(diff('src', '--only-with-story').stdout).toMatch(/^Go .*\n +BREAKING +removed\n\n1 change/);
});

test('an unknown ref and a shallow clone say what to fetch', () => {
  const { git, root, diffIn } = repository();
  git('switch', '-c', 'next');
  git('commit', '--allow-empty', '-m', 'Second');
  git('clone', '--depth=1', `file://${root}`, '../shallow');
  expect(diffIn('ui', 'mian')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('git fetch origin mian:mian'),
  });
  expect(diffIn('../shallow', 'HEAD~1').stderr).toContain('git fetch --unshallow origin');
  const [advice] = /fetch --depth.*/.exec(diffIn('../shallow', 'origin/main').stderr);
  git('-C', '../shallow', ...advice.split(' '));
  expect(diffIn('../shallow', 'origin/main').status).toBe(0);
});

test.each(['SIGINT', 'SIGTERM'])('%s leaves no busy compiler and no checkout', async (signal) => {
  const { path, state, write } = repository({ 'ui/src/Slow.tsx': SLOW_TYPE });
  write({ '../temporary/.keep': '' });
  const before = state();
  const child = spawn(process.execPath, [CLI, 'diff', '--against', 'main', 'src'], {
    cwd: path('ui'),
    env: { ...process.env, TMPDIR: path('../temporary'), NODE_DISABLE_COMPILE_CACHE: '1' },
  });
  await expect.poll(() => compilerBelow(child.pid)).toBeTruthy();
  const compiler = compilerBelow(child.pid);
  expect(readdirSync(path('../temporary'))).toHaveLength(2);
  child.kill(signal);
  await once(child, 'exit');
  await expect.poll(() => isRunning(compiler)).toBe(false);
  expect([readdirSync(path('../temporary')), state()]).toEqual([['.keep'], before]);
});
