import { spawnSync } from 'node:child_process';
import { runInThisContext } from 'node:vm';
import { transformSync } from 'esbuild';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { admit } from '../../src/edits/admit.ts';
import { changesSince } from '../../src/edits/diff.ts';
import { readLink, writeLink } from '../../src/edits/link.ts';
import { validate } from '../../src/reference/validate.ts';
import { RUNS } from '../support/arbitraries.ts';
import { panelOn } from '../support/panel-model.ts';
import { createProject } from '../support/project.ts';
import { passOver, saveBasic } from '../support/save.ts';

const PAGE = `
export enum Gear { Low = 'low', High = 'high' }
export type Block =
  | { kind: 'text'; label: string; body: string; data: { total: number }; note?: string }
  | { kind: 'image'; label: string; src: string; data: { rows: string[] }; note: string; gear: Gear }
  | { kind: 'rule'; label: string; data?: { rows?: number[] }; onDraw(): void };
export interface Node { id: string; children?: Node[]; onPick?(): string }
export interface Props {
  words: string[];
  blocks: Block[];
  cell: Block;
  sizes: Record<string, { px: number; marks: Gear[] }>;
  tree: Node[];
  mixed: (number | string[] | { gear: Gear })[];
  box: { inner?: { list: number[]; name: string } };
}
export const Page = (_: Props) => null;`;

const VALUES = {
  words: `[
    // about alpha
    'alpha',
    'beta', // about beta
    /* about gamma */ 'gamma',
    'twin', 'twin',
  ]`,
  blocks: `[
    // about one
    { kind: 'text', label: 'one', body: 'b', data: { total: 3 } },
    { kind: 'rule', label: 'two', onDraw: () => {} }, // about two
  ]`,
  cell: "{ kind: 'text', label: 'cell', body: 'c', data: { total: 1 } }",
  sizes: `{
    s: { px: 71, marks: [] }, // about 71
    // about 72
    m: { px: 72, marks: [] }
  }`,
  tree: `[
    { id: 'root', onPick: () => 'picked', children: [
      { id: 'leaf' }, // about leaf
    ] },
  ]`,
  mixed: "[1, ['x']]",
  box: "{ inner: { list: [5, 6], name: 'n' } }",
};
const entries = Object.entries(VALUES);
const story = (head, args) =>
  `import type { Props } from './Page';\n${head}\nexport default {};\nexport const Basic: { args: Props } = { args: {\n${args.join(',\n')}\n} };\n`;
const FILES = {
  literals: story(
    '',
    entries.map(([name, code]) => `  ${name}: ${code}`),
  ),
  constants: story(
    entries.map(([name, code]) => `const ${name}: Props['${name}'] = ${code};`).join('\n'),
    Object.keys(VALUES),
  ),
};

function load(text) {
  const run = (source, given) =>
    runInThisContext(
      `(module, require) => { ${transformSync(source, { loader: 'tsx', format: 'cjs' }).code}; return module.exports; }`,
    )({}, () => given);
  return run(text, run(PAGE)).Basic.args;
}

const printed = (args) =>
  JSON.parse(JSON.stringify(args, (_, value) => (typeof value === 'function' ? `ƒ ${value()}` : value)));
const idsIn = (nodes = []) => nodes.flatMap(({ id, children }) => [id, ...idsIn(children)]);

async function setUp() {
  const project = createProject({
    'Page.tsx': PAGE,
    'tsconfig.json': {
      compilerOptions: { strict: true, noEmit: true, jsx: 'preserve', types: [], lib: ['es2020'] },
    },
  });
  const pass = passOver(project, 'Page.tsx');
  const [{ reference }] = (await pass.read(project.path('Page.tsx'))).components;
  return { project, pass, reference };
}

test.each(Object.keys(FILES))(
  'any structural actions on %s keep the types, the link and the saved file true',
  async (kind) => {
    const { project, pass, reference } = await setUp();
    const KINDS = ['add', 'duplicate', 'move', 'remove', 'switch', 'rename', 'undo', 'redo'];
    const steps = fc.array(fc.tuple(fc.constantFrom(...KINDS), fc.nat(1000)), {
      minLength: 4,
      maxLength: 16,
      size: 'max',
    });
    let count = 0;
    const property = fc.asyncProperty(steps, async (chosen) => {
      const initial = load(FILES[kind]);
      const { store, story: preview, actions, run } = panelOn(reference, initial);
      const done = chosen.flatMap(([verb, pick]) => {
        const offered = [...actions().keys()].filter((name) => name.startsWith(verb));
        const name = offered[pick % offered.length];
        if (name) run(name);
        expect(validate(reference, preview.values), name).toEqual([]);
        return name ?? [];
      });
      const { values } = preview;
      expect(store.state.story.values.words).toEqual(values.words);
      expect(new Set(values.tree.map(({ id }) => id)).size).toBe(values.tree.length);

      const link = writeLink('a', initial, changesSince(initial, values, Object.keys(values)).edits);
      const fresh = load(FILES[kind]);
      const { edits = [], lost = [] } = (link && readLink(link, 'a', fresh)) ?? {};
      const opened = admit(fresh, edits, [reference]);
      expect([lost, opened.refused, printed(opened.values)], done.join()).toEqual([[], [], printed(values)]);

      const file = `${(count += 1)}.stories.tsx`;
      project.write({ [file]: FILES[kind] });
      const component = { file: 'Page.tsx', canonical: reference.canonical };
      const { error } = await saveBasic(pass, project.path(file), { story: initial }, values, { component });
      const text = project.read(file);
      expect([error, printed(load(text))], `${done}\n${text}`).toEqual([undefined, printed(values)]);

      const lines = text.split('\n');
      for (const [, subject] of FILES[kind].matchAll(/about (\w+)/g)) {
        const at = lines.findIndex((line) => line.includes(`about ${subject}`));
        const described = lines[at]?.trim().startsWith('//')
          ? lines[at + 1]
          : lines[at]?.replace(`about ${subject}`, '');
        // Only a copy of the value can be there without the comment.
        const isThere =
          JSON.stringify(values).match(`\\b${subject}\\b`) && !done.join().includes('duplicate');
        if (at !== -1 || isThere) expect(described, `${done}\n${text}`).toContain(subject);
      }
    });
    await fc.assert(property, { ...RUNS, numRuns: 100 });
    const { stdout } = spawnSync('tsc', { cwd: project.root, encoding: 'utf8', shell: true });
    expect(stdout, stdout && project.read(/^[\w.]+/.exec(stdout)[0])).toBe('');
  },
);

test('what was entered under another alternative stays with its item', async () => {
  const { story: preview, run } = panelOn((await setUp()).reference, {
    blocks: ['first', 'second'].map((body) => ({ kind: 'text', label: '', body, data: { total: 3 } })),
  });
  const bodies = () => preview.values.blocks.map(({ body }) => body);
  ['switch blocks.0 image', 'switch blocks.1 image'].forEach(run);
  expect(preview.values.blocks[0]).toEqual({
    kind: 'image',
    label: '',
    src: '',
    data: { rows: [] },
    note: '',
    gear: 'low',
  });
  ['remove blocks.0', 'switch blocks.0 text'].forEach(run);
  expect(bodies()).toEqual(['second']);
  ['undo', 'undo', 'move blocks.1', 'switch blocks.1 text'].forEach(run);
  expect([bodies(), preview.values.blocks[1].data]).toEqual([[undefined, 'first'], { total: 3 }]);
});

test('ids that were distinct stay distinct, at every depth', async () => {
  const { story: preview, run } = panelOn((await setUp()).reference, load(FILES.literals));
  ['duplicate tree.0', 'duplicate tree.0', 'add tree', 'add tree'].forEach(run);
  expect(idsIn(preview.values.tree)).toEqual([
    'root',
    'leaf',
    'root-3',
    'leaf-3',
    'root-2',
    'leaf-2',
    '',
    '2',
  ]);
});
