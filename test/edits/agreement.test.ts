import { spawnSync } from 'node:child_process';
import { runInThisContext } from 'node:vm';
import { transformSync } from 'esbuild';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { apply } from '../../src/edits/apply.ts';
import { validate } from '../../src/validation/validate.ts';
import { RUNS } from '../support/arbitraries.ts';
import { baseOf, linkTo, opened, shownBy } from '../support/edits.ts';
import { panelOn } from '../support/panel-model.ts';
import { createProject } from '../support/project.ts';
import { passOver, saveEdits } from '../support/save.ts';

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
  box: { inner?: { list: number[]; name: string }; played?: number };
  tickets: { serial: number; note: string }[];
  pair: [string, number];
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
  tickets: '[ticket(), ticket()]',
  pair: "['p', 1]",
  box: "{ inner: { list: [5, 6], name: 'n' } }",
};
const entries = Object.entries(VALUES);
const story = (head, args) =>
  `import type { Props } from './Page';\nlet serial = 0;\nconst ticket = () => ({ serial: (serial += 1), note: 'n' });\n${head}\nexport default {};\nexport const Basic: { args: Props } = { args: {\n${args.join(',\n')}\n} };\n`;
const FILES = {
  literals: story(
    '',
    entries.map(([name, code]) => `  ${name}: ${code}`),
  ),
  constants: story(
    entries.map(([name, code]) => `const ${name}: Props['${name}'] = ${code};`).join('\n'),
    Object.keys(VALUES),
  ),
  calls: story(
    entries.map(([name, code]) => `const ${name}Of = (): Props['${name}'] => (${code});`).join('\n'),
    Object.keys(VALUES).map((name) => `${name}: ${name}Of()`),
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

/** What `play` does: it writes beside a person's edits, and into a list that they edit. */
const play = ({ words, box, ...rest }) => ({
  ...rest,
  words: [...words, 'played'],
  box: { ...box, played: 1 },
});
const isPlayed = (key, value) => key === 'played' || value === 'played';
const unplayed = ({ words, box: { played: _, ...box }, ...rest }) =>
  printed({ ...rest, box, words: words.filter((word) => word !== 'played') });

const withMoreItems = (text) =>
  text.replace('// about alpha', "'first',\n$&").replace("{ id: 'root'", "{ id: 'other' }, $&");

const VERBS =
  'edit type control add duplicate move remove switch rename undo undo redo reset clear play file'.split(' ');
const steps = fc.array(fc.tuple(fc.constantFrom(...VERBS), fc.nat(1000)), {
  minLength: 4,
  maxLength: 20,
  size: 'max',
});

/** Carries out the steps, and holds each undo and redo against the screens that have been. */
function carryOut(reference, first, chosen) {
  const panel = panelOn(reference, load(first));
  const { story } = panel;
  const [done, past, future] = [[], [], []];
  let text = first;
  for (const [verb, pick] of chosen) {
    const [before, { timeline }] = [unplayed(story.screen), story];
    const offered = [...panel.actions(isPlayed).keys()].filter((name) => name.startsWith(verb));
    const name = offered[pick % offered.length] ?? verb;
    done.push(name);
    if (verb === 'play') {
      story.screen = play(story.screen);
      panel.deliver();
    } else if (verb === 'file') {
      text = text === first ? withMoreItems(first) : first;
      panel.changeFile(load(text));
      // The screens that have been are those of another file.
      for (const screens of [past, future]) screens.fill(undefined);
    } else if (offered.length > 0) panel.run(name);

    const now = unplayed(story.screen);
    if (verb === 'undo' || verb === 'redo') {
      const [from, to] = verb === 'undo' ? [past, future] : [future, past];
      const isStep = from.length > 0;
      expect(now, done.join()).toEqual(isStep ? (from.pop() ?? now) : before);
      if (isStep) to.push(before);
    } else if (verb !== 'file' && story.timeline !== timeline) {
      past.push(before);
      future.length = 0;
    } else if (verb !== 'file') expect(now, done.join()).toEqual(before);
    expect([story.timeline.past.length, story.timeline.future.length]).toEqual([past.length, future.length]);
    expect(printed(apply(baseOf(story.initial), story.timeline.present)), done.join()).toEqual(now);
    expect(panel.store.state.story.values.words).toEqual(story.screen.words);
  }
  return { text, done, story };
}

test.each(Object.keys(FILES))(
  'after any actions on %s, the screen, the link, the saved file and undo agree',
  async (kind) => {
    const { project, pass, reference } = await setUp();
    let count = 0;
    const property = fc.asyncProperty(steps, async (chosen) => {
      const { text: before, done, story } = carryOut(reference, FILES[kind], chosen);
      const [shown, edits] = [unplayed(story.screen), story.timeline.present];
      // A field that is reset gets what another alternative had, and the panel flags it.
      fc.pre(
        validate(reference, story.screen).length === 0 || !done.some((name) => /^(?:reset|file)/.test(name)),
      );
      expect(validate(reference, story.screen), done.join()).toEqual([]);

      const link = linkTo(edits);
      const [linked, leftOut] = opened(link, load(before), reference);
      expect([printed(linked), leftOut], done.join()).toEqual([shown, shownBy(edits, story.initial)[1]]);

      const file = `${(count += 1)}.stories.tsx`;
      project.write({ [file]: before });
      const component = { file: 'Page.tsx', canonical: reference.canonical };
      const { error } = await saveEdits(pass, project.path(file), { story: story.initial }, edits, {
        component,
      });
      const text = project.read(file);
      expect([error, printed(load(text))], `${done}\n${text}`).toEqual([undefined, shown]);
      // An edit that had no place may have one in the saved file, and the copy of an item that is gone passes for that item.
      if (leftOut.length === 0 && done.filter((name) => name === 'file').length < 2)
        expect(printed(opened(link, load(text), reference)[0]), `${done}\n${text}`).toEqual(shown);

      const lines = text.split('\n');
      for (const [, subject] of before.matchAll(/about (\w+)/g)) {
        const at = lines.findIndex((line) => line.includes(`about ${subject}`));
        const described = lines[at]?.trim().startsWith('//')
          ? lines[at + 1]
          : lines[at]?.replace(`about ${subject}`, '');
        const isThere = JSON.stringify(shown).match(`\\b${subject}\\b`);
        // Only a copy of the value can be there without the comment, and an edited value keeps it.
        if (at === -1 ? isThere && !done.join().includes('duplicate') : isThere)
          expect(described, `${done}\n${text}`).toMatch(new RegExp(`${subject}|text\\d|10\\d\\d`));
      }
    });
    await fc.assert(property, { ...RUNS, numRuns: 60 });
    const { stdout } = spawnSync('tsc', { cwd: project.root, encoding: 'utf8', shell: true });
    expect(stdout, stdout && project.read(/^[\w.]+/.exec(stdout)[0])).toBe('');
  },
);

test('what was entered under another alternative stays with its item', async () => {
  const { story: preview, run } = panelOn((await setUp()).reference, {
    blocks: ['first', 'second'].map((body) => ({ kind: 'text', label: '', body, data: { total: 3 } })),
  });
  const bodies = () => preview.screen.blocks.map(({ body }) => body);
  ['switch blocks.0 image', 'switch blocks.1 image'].forEach(run);
  expect(preview.screen.blocks[0]).toEqual({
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
  expect([bodies(), preview.screen.blocks[1].data]).toEqual([[undefined, 'first'], { total: 3 }]);
});

test('ids that were distinct stay distinct, at every depth', async () => {
  const { story: preview, run } = panelOn((await setUp()).reference, load(FILES.literals));
  ['duplicate tree.0', 'duplicate tree.0', 'add tree', 'add tree'].forEach(run);
  expect(idsIn(preview.screen.tree)).toEqual([
    'root',
    'leaf',
    'root-3',
    'leaf-3',
    'root-2',
    'leaf-2',
    'root-4',
    'root-5',
  ]);
});
