import { spawnSync } from 'node:child_process';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Extractor } from '../../src/extract/extractor.ts';
import { resolveOptions } from '../../src/extract/options.ts';
import { CLI, createProject } from '../support/project.ts';
import { extractFrom } from '../support/references.ts';

const COMPONENTS = {
  'Tile.tsx':
    "import * as React from 'react'; export const Tile = (props: React.ComponentProps<'div'>) => <i />;",
  'Worded.tsx':
    "import 'words'; import * as React from 'react'; export const Worded = (props: React.ComponentProps<'div'>) => <i />;",
  'Plain.tsx':
    "import type { Theme } from 'kit'; export const Plain = (props: { tone: keyof Theme }) => <i />;",
  'Themed.tsx':
    "import 'kit-brand'; import type { Theme } from 'kit'; export const Themed = (props: { tone: keyof Theme }) => <i />;",
  'Slots.tsx':
    'export const Slots = (props: { slot: keyof SlotMap; focus: keyof FocusOptions; timer: ReturnType<typeof setTimeout> }) => <i />;',
  'Slotted.tsx': "import 'slots'; export const Slotted = (props: { slot: keyof SlotMap }) => <i />;",
  'Focused.tsx': "import 'focus'; export const Focused = (props: { focus: keyof FocusOptions }) => <i />;",
  'Served.tsx':
    "import 'server'; export const Served = (props: { timer: ReturnType<typeof setTimeout> }) => <i />;",
  'Up.tsx': "export const Up = (props: { size: 'x1' | 'x2' | { b: 1 } | { a: 1 } }) => <i />;",
  'Down.tsx': "export const Down = (props: { size: { a: 1 } | { b: 1 } | 'x2' | 'x1' }) => <i />;",
  'Card.tsx':
    "import type { Base } from './base'; type Props = { title: string } & Base; export const Card = (props: { [K in keyof Props as `data-${K}`]: Props[K] }) => <p />; export const Merged = (props: { [K in keyof Props]: NonNullable<Props[K]> }) => <p />;",
};

const createKit = () =>
  createProject({
    ...COMPONENTS,
    'base.ts': 'export interface Base { id: string; hidden?: boolean }',
    'node_modules/words/index.d.ts':
      "import 'react'; declare module 'react' { interface HTMLAttributes<T> { children?: ReactNode | { word: string } } }",
    'slot-map.d.ts': 'interface SlotMap { top: 1; end: 1 }',
    'node_modules/slots/index.d.ts': 'export {}; declare global { interface SlotMap { extra: 1 } }',
    'node_modules/focus/index.d.ts': 'export {}; declare global { interface FocusOptions { softly?: true } }',
    'node_modules/server/index.d.ts': '/// <reference types="node" />\nexport {};',
    'node_modules/kit/index.d.ts': 'export interface Theme { plain: 1 }',
    'node_modules/kit-brand/index.d.ts':
      "import 'kit'; declare module 'kit' { interface Theme { brand: 1 } }",
  });

test('any subset and order of files gives the same Reference for each', async () => {
  const project = createKit();
  const names = Object.keys(COMPONENTS);
  const alone = {};
  for (const name of names) Object.assign(alone, (await extractFrom(project.root, {}, [name])).byTitle);
  const holders = (text) => Object.keys(alone).filter((title) => JSON.stringify(alone[title]).includes(text));
  expect(['"word"', 'brand', 'extra', 'softly', 'Timeout'].map(holders)).toEqual([
    ['Worded'],
    ['Themed'],
    ['Slotted'],
    ['Focused'],
    ['Served'],
  ]);

  const subsets = await fc.sample(fc.shuffledSubarray(names, { minLength: 2 }), { seed: 13, numRuns: 5 });
  for (const subset of [names, ...subsets]) {
    // A dev server reads files one by one, as they are asked for.
    const extractor = new Extractor(resolveOptions({ root: project.root, cache: false }));
    for (const name of subset) await extractor.read(project.path(name));
    const oneByOne = (await extractor.export(subset.map(project.path))).document.references;
    await extractor.close();
    for (const reference of [...oneByOne, ...(await extractFrom(project.root, {}, subset)).references])
      expect(JSON.stringify(reference), subset.join()).toBe(JSON.stringify(alone[reference.title]));
  }
});

test.each(['Early', 'Worded'])('an import in a comment or a string of %s.tsx is none', async (name) => {
  const component = (title) =>
    `import type { Theme } from 'kit'; export const ${title} = (props: { tone: keyof Theme }) => <i />;`;
  const project = createProject({
    'a/Plain.tsx': component('Plain'),
    [`a/${name}.tsx`]: `// import 'kit-brand';\n${component(name)}\nconst sample = \`\nimport './Themed';\`;`,
    'a/Themed.tsx': `import 'kit-brand'; ${component('Themed')}`,
    'b/Late.tsx': `${component('Late')} import 'kit-brand';`,
    'node_modules/kit/index.d.ts': 'export interface Theme { plain: 1 }',
    'node_modules/kit-brand/index.d.ts':
      "import 'kit'; declare module 'kit' { interface Theme { brand: 1 } }",
  });
  const { references } = await extractFrom(project.root);
  const branded = references.filter((reference) => JSON.stringify(reference).includes('brand'));
  expect([references.length, branded.map(({ title }) => title).toSorted()]).toEqual([4, ['Late', 'Themed']]);
});

test("an element sees a package's global only if it, or a file that declares globals, imports it", async () => {
  const element = (name, more = '') => `${more}
    export class ${name} extends HTMLElement { mode?: keyof Modes }
    declare global { interface HTMLElementTagNameMap { 'x-${name.toLowerCase()}': ${name} } }`;
  const project = createProject({
    'tsconfig.json': { compilerOptions: { types: [] } },
    'modes.d.ts': 'interface Modes { light: 1; dark: 1 }',
    'box.ts': element('Box'),
    'helper.ts': "import 'modes'; export const helper = 1;",
    'node_modules/modes/index.d.ts': 'export {}; declare global { interface Modes { sepia: 1 } }',
  });
  const seesIt = async () => JSON.stringify((await extractFrom(project.root)).byTitle.Box).includes('sepia');
  expect(await seesIt()).toBe(false);
  project.write({ 'tray.ts': element('Tray', "import './helper';") });
  expect(await seesIt()).toBe(true);
});

test("a package's name leads where each folder's own node_modules says", async () => {
  const component = (title) =>
    `import type { Tone } from 'kit'; export const ${title} = (props: { tone: Tone }) => <i />;`;
  const project = createProject({
    'a/One.tsx': component('One'),
    'b/deep/Two.tsx': component('Two'),
    'c/Three.tsx': component('Three'),
    'b/node_modules/kit/index.d.ts': "export type Tone = 'warm' | 'cold';",
  });
  const { stderr } = project.cli('export', '--no-cache');
  expect(stderr.trim().split('\n')).toEqual([
    'warning: a/One.tsx:1: Cannot find "kit".',
    'warning: c/Three.tsx:1: Cannot find "kit".',
  ]);
});

test.each([
  ['a JSX file', { 'other.tsx': '' }, {}, true],
  ['the option jsx', {}, { jsx: 'preserve' }, true],
  ['neither', {}, {}, false],
])("a framework's companion types in a project with %s", async (_, files, options, isLoaded) => {
  const project = createProject({
    ...files,
    'tsconfig.json': { compilerOptions: { types: [], ...options } },
    'tones.ts': "import type { Theme } from 'kit'; export type Tone = keyof Theme;",
    'node_modules/@types/kit/index.d.ts': 'export interface Theme { plain: 1; bold: 1 }',
    'node_modules/@types/kit-dom/index.d.ts':
      "import 'kit';\ndeclare module 'kit' { interface Theme { web: 1 } }",
  });
  const { references } = await extractFrom(project.root, {}, ['tones.ts#Tone']);
  expect(['bold', 'web'].map((name) => JSON.stringify(references).includes(`"${name}"`))).toEqual([
    true,
    isLoaded,
  ]);
});

test('a disk that ignores case gives the same bytes', () => {
  const project = createKit();
  // That is decided by looking for the compiler in capitals.
  project.write({
    'ignore-case.cjs':
      "const fs = require('node:fs'); const { existsSync } = fs; fs.existsSync = (file) => /TSC(.EXE)?$/.test(file) ? (console.error('asked'), true) : existsSync(file); require('node:module').syncBuiltinESMExports();",
  });
  const [plain, folded] = [[], ['--require', './ignore-case.cjs']].map((flags) =>
    spawnSync(process.execPath, [...flags, CLI, 'export', '--no-cache'], {
      cwd: project.root,
      encoding: 'utf8',
    }),
  );
  expect([folded.stderr, plain.stdout]).toEqual([
    expect.stringContaining('asked'),
    expect.stringContaining('data-title'),
  ]);
  expect(folded.stdout).toBe(plain.stdout);
});
