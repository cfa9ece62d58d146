import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { CLI, createProject } from '../support/project.ts';
import { checked, propNames } from '../support/references.ts';

const FILES = {
  'src/types.ts': 'export interface Tree { name: string; children?: Tree[] }',
  'src/A.tsx':
    "import type { Tree } from './types'; export const A = (props: { tree: Tree; hidden?: 1 }) => <b />;",
  'src/B.tsx': 'export const B = (props: { b: 1 }) => <b />;',
  'src/B.test.tsx': 'export const Tested = () => <b />;',
  'src/node_modules/x/X.tsx': 'export const Installed = () => <b />;',
};

const referencesIn = (text) => checked(JSON.parse(text)).references;

test('prints folders, files and globs as the export document', () => {
  const { cli } = createProject(FILES);
  const titles = (...args) => referencesIn(cli('export', ...args).stdout).map(({ title }) => title);
  expect([
    titles(),
    titles('src/B.tsx'),
    titles('src/**/A.*'),
    titles('src', '--exclude', '**/A.tsx'),
  ]).toEqual([['A', 'B'], ['B'], ['A'], ['B']]);
});

test('takes options from a config, and a filter from a module', () => {
  const { cli } = createProject({
    ...FILES,
    'props.json': { include: 'src/A.tsx' },
    'filter.mjs': "export default (prop) => prop.name !== 'hidden';",
  });
  expect(
    referencesIn(cli('export', '--config', 'props.json', '--prop-filter', 'filter.mjs').stdout).map(
      propNames,
    ),
  ).toEqual([['tree']]);
});

test('exits 0 with warnings, and 1 for them under --strict', () => {
  const { cli } = createProject({ ...FILES, 'src/Bad.tsx': 'export const Bad = (' });
  const lenient = cli('export');
  expect([lenient.status, lenient.stderr, referencesIn(lenient.stdout).length]).toEqual([
    0,
    expect.stringMatching(/^warning: src\/Bad\.tsx:1: Syntax error.*\n$/),
    2,
  ]);
  expect(cli('export', '--strict').status).toBe(1);
});

test.each([
  [['export', 'nowhere'], 'nowhere does not exist'],
  [['export', '--colour'], '--colour'],
  [['export', '--format', 'pdf'], '--format must be one of'],
  [['export', '--engine', 'x'], '"engine"'],
  [['export', '--check'], '--check needs'],
  [['export', '--out'], '--out'],
  [['import'], 'Unknown command'],
])('exits 2 for %j', (args, message) => {
  expect(createProject(FILES).cli(...args)).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test('a file that the compiler dies on is tried twice, the rest is written, and the exit code is 2', () => {
  const project = createProject({
    'Good.tsx': 'export const Good = () => <b />;',
    'Fatal.tsx': 'export const Fatal = () => <b />;',
    'die.cjs': `
      const processes = require('node:child_process');
      const { spawn } = processes;
      processes.spawn = (...args) => {
        const child = spawn(...args);
        const write = child.stdin.write.bind(child.stdin);
        child.stdin.write = (data, ...rest) => {
          if (!/"getSourceFile"[^}]*Fatal/.test(Buffer.from(data))) return write(data, ...rest);
          console.error('died');
          return child.kill('SIGKILL');
        };
        return child;
      };`,
  });
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['-r', './die.cjs', CLI, 'export', 'Fatal.tsx', 'Good.tsx'],
    { cwd: project.root, encoding: 'utf8' },
  );
  expect([status, JSON.parse(stdout).references.map(({ title }) => title)]).toEqual([2, ['Good']]);
  expect(stderr).toBe(
    'died\ndied\nwarning: Fatal.tsx: Not read: the TypeScript compiler stopped (SIGKILL).\n',
  );
});

test('--help has examples', () => {
  expect(createProject({}).cli('export', '--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('uniform-props export src --out'),
  });
});

test('--inline puts bodies in place, and cuts at recursion', () => {
  const [{ definitions }] = referencesIn(createProject(FILES).cli('export', 'src/A.tsx', '--inline').stdout);
  const [name, children] = definitions[0].properties[0].properties;
  expect([definitions.length, name.name, children.ofProperty.meta]).toEqual([
    1,
    'name',
    [{ name: 'truncated', value: 'Tree contains itself' }],
  ]);
  expect(JSON.stringify(definitions)).not.toContain('symbolDef');
});

describe('files', () => {
  test('--check exits 1 while they are stale, and writes nothing', () => {
    const { cli, write, read } = createProject(FILES);
    const check = () => cli('export', '--out', 'out/props.json', '--check').status;
    expect([check(), cli('export', '--out', 'out/props.json').status, check()]).toEqual([1, 0, 0]);
    const before = read('out/props.json');
    write({ 'src/types.ts': 'export interface Tree { label: string }' });
    expect([check(), read('out/props.json')]).toEqual([1, before]);
  });

  test('--out-dir removes only what it wrote for components that are gone', () => {
    const { cli, write, read, path } = createProject({
      ...FILES,
      'src/two/B.tsx': 'export const B = () => <i />;',
    });
    const run = (...args) => cli('export', '--format', 'markdown', '--out-dir', 'docs', ...args);
    run();
    expect(readdirSync(path('docs'))).toEqual(['A.md', 'B.src-B.md', 'B.src-two-B.md', 'index.md']);
    write({
      'docs/mine.md': 'Mine',
      'docs/A-copy.md': read('docs/A.md'),
      'src/two': null,
      'src/A.tsx': 'export const A = (',
    });
    expect(run('--check').status).toBe(1);
    run();
    expect(readdirSync(path('docs'))).toEqual(['A-copy.md', 'A.md', 'B.md', 'index.md', 'mine.md']);
  });

  test('a run that fails leaves the old files whole', () => {
    const { cli, write, read, path } = createProject(FILES);
    cli('export', '--out-dir', 'out');
    const before = read('out/A.json');
    write({ 'src/types.ts': 'export interface Tree { label: string }', 'out/B.json': null });
    mkdirSync(path('out/B.json'));
    expect([cli('export', '--out-dir', 'out').status, read('out/A.json'), readdirSync(path('out'))]).toEqual([
      2,
      before,
      ['A.json', 'B.json'],
    ]);
  });

  test('--watch rewrites what changed, and follows files that come and go', async () => {
    const { root, write, read, path } = createProject(FILES);
    const watcher = spawn(process.execPath, [CLI, 'export', 'src', '--out-dir', 'out', '--watch'], {
      cwd: root,
    });
    onTestFinished(() => void watcher.kill('SIGKILL'));
    await once(watcher.stderr, 'data');
    const untouched = statSync(path('out/B.json')).mtimeMs;
    write({ 'src/types.ts': 'export interface Tree { relabelled: string }' });
    await expect.poll(() => read('out/A.json')).toContain('relabelled');
    write({ 'src/A.tsx': null, 'src/C.tsx': 'export const C = () => <b />;' });
    await expect.poll(() => readdirSync(path('out'))).toEqual(['B.json', 'C.json']);
    expect(statSync(path('out/B.json')).mtimeMs).toBe(untouched);
    watcher.kill('SIGINT');
    expect(await once(watcher, 'exit')).toEqual([0, null]);
  });
});

test('--out takes a device, and a name that looks like a number', () => {
  const { cli, read, root } = createProject(FILES);
  const { stdout } = cli('export');
  const piped = spawnSync('sh', ['-c', '"$0" "$1" export --out /dev/stdout | cat', process.execPath, CLI], {
    cwd: root,
    encoding: 'utf8',
  });
  expect([piped.stdout, cli('export', '--out', '/dev/stdout').stdout]).toEqual([stdout, stdout]);
  expect(cli('export', '--out', '/dev/null')).toMatchObject({ status: 0, stdout: '' });
  cli('export', '--out', '1.10');
  cli('export', '--out-dir=007');
  expect([read('1.10'), read('007/B.json')]).toEqual([stdout, expect.stringContaining('"B"')]);
});

test('--watch follows a type in a folder whose name begins like that of the watched one', async () => {
  const { root, write, read } = createProject({
    'src/ui/A.tsx': FILES['src/A.tsx'].replace('./types', '../ui-types'),
    'src/ui-types/index.ts': FILES['src/types.ts'],
  });
  const watcher = spawn(process.execPath, [CLI, 'export', 'src/ui', '--out-dir', 'out', '--watch'], {
    cwd: root,
  });
  onTestFinished(() => void watcher.kill('SIGKILL'));
  await once(watcher.stderr, 'data');
  write({ 'src/ui-types/index.ts': 'export interface Tree { relabelled: string }' });
  await expect.poll(() => read('out/A.json')).toContain('relabelled');
});

describe('inject', () => {
  const MARKED = '<!-- uniform-props:start B -->old<!-- uniform-props:end -->';

  test('refreshes the tables, and leaves every other byte alone', () => {
    const before = Buffer.concat([
      Buffer.from('\uFEFF# Größe \r\n'),
      Buffer.from([0xe9]),
      Buffer.from(`\r\n\`\`\`\r\n${MARKED}\r\n\`\`\`\r\n<!-- uniform-props:start B -->`),
    ]);
    const after = Buffer.from('<!-- uniform-props:end -->\ttail');
    const { cli, path } = createProject({ ...FILES, 'README.md': Buffer.concat([before, after]) });
    expect([
      cli('inject', 'README.md', '--check').status,
      cli('inject', 'README.md').status,
      cli('inject', 'README.md', '--check').status,
    ]).toEqual([1, 0, 0]);
    const page = readFileSync(path('README.md'));
    expect([page.subarray(0, before.length), page.subarray(-after.length)]).toEqual([before, after]);
    expect(page.subarray(before.length).toString()).toContain('| `b` | `1` | yes |  |  |\r\n');
  });

  const PAIR = ['<!-- uniform-props:start B -->', '<!-- uniform-props:end -->'];
  const lines = (prefix, all) => all.map((line) => `${prefix}${line}\n`).join('');

  test.each([
    ['indented code', 'a.md', lines('', PAIR), `\nExample:\n\n${lines('    ', PAIR)}`, ''],
    ['quoted code', 'a.md', lines('', PAIR), `\n${lines('> ', ['```md', ...PAIR, '```'])}`, ''],
    ['a fence in a list', 'a.md', `- \`\`\`sh\n  npm i\n  \`\`\`\n\n${lines('', PAIR)}`, '', ''],
    ['a list item', 'a.md', `1. Props:\n\n${lines('   ', PAIR)}`, '\n2. Next\n', '   '],
    ['MDX', 'a.mdx', '{/* uniform-props:start B */}\n{/* uniform-props:end */}\n', '', ''],
  ])('writes one table in a page with %s', (_, name, head, tail, indent) => {
    const { cli, read } = createProject({ ...FILES, [name]: head + tail });
    expect([cli('inject', name).status, cli('inject', name, '--check').status]).toEqual([0, 0]);
    expect(read(name).match(/^.*\| `b` \|/gm)).toEqual([`${indent}| \`b\` |`]);
    expect(read(name).endsWith(tail)).toBe(true);
  });

  test('keeps UTF-16', () => {
    const { cli, path } = createProject({
      ...FILES,
      'README.md': Buffer.from(`\uFEFF😀 ${MARKED}`, 'utf16le'),
    });
    cli('inject', 'README.md');
    expect(readFileSync(path('README.md'), 'utf16le')).toMatch(/^\uFEFF😀 <!--[^]*\| `b` \|/);
  });

  test('names a marker that is wrong, and still fills the others', () => {
    const { cli, read } = createProject({
      ...FILES,
      'README.md': `${MARKED.replace('B', 'Gone')}\n${MARKED}\n<!-- uniform-props:start A -->`,
    });
    const { status, stderr } = cli('inject', 'README.md');
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(
        /README\.md:1: There is no component "Gone"[^]*README\.md:3: The marker for A has no/,
      ),
    ]);
    expect(read('README.md')).toMatch(/start Gone -->old<[^]*\| `b` \|/);
  });
});

describe('diff', () => {
  test('exits 1 only for a change that breaks a caller, in each format', () => {
    const { cli, write } = createProject(FILES);
    cli('export', '--out', 'old.json');
    write({ 'src/types.ts': 'export interface Tree { name: string; size?: number; children?: Tree[] }' });
    cli('export', '--out', 'new.json');
    expect(cli('diff', 'old.json', 'new.json')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('tree.size: added'),
    });
    expect(cli('diff', 'new.json', 'old.json', '--format', 'markdown')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('| A | `tree.size` | removed | **yes** |'),
    });
    expect(JSON.parse(cli('diff', 'new.json', 'old.json', '--format', 'json').stdout)).toMatchObject({
      breaking: true,
      changes: [{ component: 'A', path: 'tree.size', kind: 'removed' }],
    });
  });

  test.each([
    ['{', 'is not JSON'],
    ['null', 'is no export'],
    ['{"formatVersion":2,"references":[]}', 'formatVersion 2'],
    [
      '{"formatVersion":1,"references":[{"title":"A","definitions":[{"properties":[null]}]}]}',
      'a property is malformed',
    ],
  ])('exits 2 for %s', (text, message) => {
    const { status, stderr } = createProject({ 'bad.json': text }).cli('diff', 'bad.json', 'bad.json');
    expect([status, stderr]).toEqual([
      2,
      expect.stringMatching(new RegExp(`^uniform-props: bad\\.json .*${message}`)),
    ]);
  });
});
