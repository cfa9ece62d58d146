import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Extractor } from '../../src/extract/extractor.ts';
import { resolveOptions } from '../../src/extract/options.ts';
import { childrenOf, CLI, createProject, isRunning } from '../support/project.ts';
import { extractFiles, extractFrom, metaOf, prop, propNames, sketches } from '../support/references.ts';

const GOOD = { 'Good.tsx': 'export const Good = (props: { a: 1 }) => <b />;' };

describe.each([
  [
    'TypeScript',
    'tsx',
    'ts',
    "export interface Props {\n  /**\n   * Größe 😀\n   * 次\n   */\n  größe?: 'ü' | 'a';\n  at?: Date;\n}",
    "import type { Props } from './shared';\n/** Ça 😀 */\nexport const A = ({ größe = 'ü', at = new Date(\n0) }: Props) => <b />;",
  ],
  [
    'PropTypes',
    'jsx',
    'js',
    "import PropTypes from 'prop-types';\nexport const shared = {\n  // Größe 😀\n  // 次\n  größe: PropTypes.oneOf(['ü', 'a']),\n};",
    "import { shared } from './shared';\n/** Ça 😀 */\nexport const A = ({ größe = 'ü', at = new Date(\n0) }) => <b />;\nA.propTypes = shared;",
  ],
])('%s', (_, ending, sharedEnding, shared, component) => {
  test.each([
    ['a BOM', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('with %s, in a path with spaces, reads as a clean file', async (__, save) => {
    const files = (convert) => ({
      [`my ü/A.${ending}`]: convert(component),
      [`my ü/shared.${sharedEnding}`]: convert(shared),
      'tsconfig.json': convert('{\n}'),
    });
    const [clean, saved] = await Promise.all([
      extractFiles(files(String)),
      extractFrom(createProject(files(save), 'my project').root),
    ]);
    expect([clean.byTitle.A.description, prop(clean.byTitle.A, 'größe').description]).toEqual([
      'Ça 😀',
      'Größe 😀\n次',
    ]);
    expect([saved.document, saved.warnings]).toEqual([clean.document, []]);
  });
});

test.each([
  ['Bad.tsx', '\nexport const Bad = (props: { a: ) => <b;', /^Bad\.tsx:2: Syntax error: /],
  [
    'Bad.jsx',
    '\nexport const Bad = () => <b;\nBad.propTypes = {};',
    /^Bad\.jsx:2: Syntax error: Unexpected token$/,
  ],
  ['tsconfig.json', '{\n"compilerOptions": {\n"jsx" "react" } }', /^tsconfig\.json:3: /],
  ['tsconfig.json', '{\n"extends": "./gone.json" }', /^tsconfig\.json:\d: .*gone\.json/],
  [
    'Huge.tsx',
    `export const Huge = () => <b />; // ${'x'.repeat(3_000_000)}`,
    /^Huge\.tsx: Not read: larger than 2 MB/,
  ],
])('a broken %s gives one warning, and the other files are read', async (name, text, warning) => {
  const { titles, warnings } = await extractFiles({
    ...GOOD,
    'More.tsx': 'export const More = () => <b />;',
    [name]: text,
  });
  expect([titles, warnings]).toEqual([['Good', 'More'], [expect.stringMatching(warning)]]);
});

test('a missing import is one warning, marks what it touches, and loses nothing else', async () => {
  const { byTitle, warnings } = await extractFiles({
    'types.ts':
      "\nimport type { Gone } from './gone';\nexport interface Base extends Gone { gone: Gone; kept: string }\nexport type Both = Gone & { kept: string };",
    'A.tsx':
      "import './a.css'; import logo from './logo.svg'; import type { Base, Both } from './types'; export const A = (props: Base) => <b />; export const B = (props: Both) => <b />;",
  });
  expect(warnings).toEqual(['types.ts:2: Cannot find "./gone".']);
  expect([sketches(byTitle.A), metaOf(prop(byTitle.A, 'gone')).unresolved]).toEqual([
    { gone: 'Gone', kept: 'string' },
    'Gone cannot be found',
  ]);
  expect(propNames(byTitle.B)).toEqual(['kept']);
  for (const { definitions } of [byTitle.A, byTitle.B])
    expect(metaOf(definitions[0]).extends).toEqual(['Gone']);
});

test.each([
  ['an object', 'type Grow<T> = { a: Grow<T[]>; b: Grow<[T, T]>; c: Grow<{ t: T }> };'],
  ['a tuple', 'type Grow<T> = [T, Grow<T[]>, Grow<[T]>];'],
  ['a function', 'type Grow<T> = (next: Grow<T[]>) => Grow<[T]>;'],
  [
    'an unnamed type',
    'interface Box<T> { inner: { a: Box<T[]>["inner"]; b: Box<[T]>["inner"]; c: Box<Set<T>>["inner"] } } type Grow<T> = Box<T>["inner"];',
  ],
  ['a huge union', 'type D = 0|1|2|3|4|5|6|7|8|9; type Grow<T> = `${D}${D}${D}${D}${0|1|2}`;'],
])('%s that expands without end is truncated', async (_, declaration) => {
  const { byTitle, warnings } = await extractFiles({
    'A.tsx': `${declaration}\nexport const A = (props: { grow: Grow<1>; kept: string }) => <b />;`,
  });
  expect(warnings).toEqual([expect.stringMatching(/^A\.tsx:2: A is truncated/)]);
  expect(sketches(byTitle.A).kept).toBe('string');
  expect(JSON.stringify(byTitle.A).length).toBeLessThan(8_000_000);
});

test('a compiler that dies is restarted, also in the middle of a read', async () => {
  const project = createProject({
    ...GOOD,
    'B.tsx': 'export const B = () => <b />;',
    'C.tsx': 'export const C = () => <b />;',
  });
  const extractor = new Extractor(resolveOptions({ root: project.root, cache: false }));
  const titleOf = async (file) => (await extractor.read(project.path(file))).components[0].reference.title;
  const before = childrenOf(process.pid);
  const compiler = () => childrenOf(process.pid).find((pid) => !before.includes(pid));

  expect(await titleOf('Good.tsx')).toBe('Good');
  process.kill(compiler(), 'SIGKILL');
  expect(await titleOf('B.tsx')).toBe('B');
  const second = compiler();
  process.kill(second, 'SIGSTOP');
  const reading = titleOf('C.tsx');
  setTimeout(() => process.kill(second, 'SIGKILL'), 100);
  expect(await reading).toBe('C');
  await extractor.close();
  await expect.poll(compiler).toBeUndefined();
});

test('a file that the compiler stalls on is refused after one try', async () => {
  const project = createProject({ ...GOOD, 'B.tsx': 'export const B = () => <b />;' });
  const extractor = new Extractor(resolveOptions({ root: project.root, cache: false }));
  const before = childrenOf(process.pid);
  await extractor.read(project.path('Good.tsx'));
  process.kill(
    childrenOf(process.pid).find((pid) => !before.includes(pid)),
    'SIGSTOP',
  );
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const reading = extractor.read(project.path('B.tsx'));
  while (vi.getTimerCount() === 0) await new Promise(setImmediate);
  vi.advanceTimersByTime(30_000);
  expect((await reading).refusal).toEqual({
    cause: 'engine',
    message: 'B.tsx: Not read: the TypeScript compiler took more than 30 s.',
  });
  await extractor.close();
});

test('no compiler outlives a parent that is killed', async () => {
  const parent = spawn(process.execPath, [CLI, 'export', '--watch', '--out', 'out.json'], {
    cwd: createProject(GOOD).root,
  });
  await once(parent.stderr, 'data');
  const [compiler] = childrenOf(parent.pid);
  expect(isRunning(compiler)).toBe(true);
  parent.kill('SIGKILL');
  await expect.poll(() => isRunning(compiler)).toBe(false);
});

test('a file in a legacy code page is read, with a warning', async () => {
  const source = 'export const A = (props: {\n/** Größe */\nsize: number }) => <b />;';
  const { byTitle, warnings } = await extractFiles({ 'A.tsx': Buffer.from(source, 'latin1') });
  expect(propNames(byTitle.A)).toEqual(['size']);
  expect(warnings).toEqual([expect.stringMatching(/^A\.tsx:2: Not UTF-8/)]);
});
