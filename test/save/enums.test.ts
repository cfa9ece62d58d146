import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';
import { passOver, saveBasic } from '../support/save.ts';

const GEAR = "enum Gear { Low = 'low', High = 'high' }";
const FILES = {
  'gear.ts': `export ${GEAR} export const other = 1;`,
  'index.ts': "export * from './gear'; export * from './Page';",
  'icons.ts': 'export const Gear = 1;',
  'Page.tsx':
    "import type { Gear } from './gear'; export const Page = (props: { gear?: Gear | 'auto' }) => <b />;",
};
const own = (declaration, type = 'Gear') => ({
  'Page.tsx': `${declaration} export const Page = (props: { gear?: ${type} }) => <b />;`,
});
const PACKAGE = {
  ...own("import type { Gear } from 'kit';"),
  'node_modules/kit/package.json': { name: 'kit', types: 'index.d.ts' },
  'node_modules/kit/index.d.ts': `export declare const ${GEAR}`,
};

async function saved(head, files = {}, gear = 'high') {
  const project = createProject({
    ...FILES,
    ...files,
    'a.stories.tsx': `${head}\nexport default {};\nexport const Basic = { args: {} };`,
  });
  const component = { file: 'Page.tsx', canonical: 'Page.tsx#Page' };
  const { error } = await saveBasic(
    passOver(project, 'Page.tsx'),
    project.path('a.stories.tsx'),
    { story: {} },
    { gear },
    { component },
  );
  const [, imports, value] =
    /([^]*)\nexport default[^]*args: \{ gear: (.*) \} \};/.exec(project.read('a.stories.tsx')) ?? [];
  return error ?? [imports, value];
}

test.each([
  ["import { Gear } from './index';", "import { Gear } from './index';", 'Gear.High'],
  ["import { Gear as G } from './gear';", "import { Gear as G } from './gear';", 'G.High'],
  ["import * as all from './gear';", "import * as all from './gear';", 'all.Gear.High'],
  ["import { other } from './gear';", "import { other, Gear } from './gear';", 'Gear.High'],
  ["import { other, type Gear } from './gear';", "import { other, Gear } from './gear';", 'Gear.High'],
  [
    'import { Page } from "./Page.js" // why',
    'import { Page } from "./Page.js" // why\nimport { Gear } from "./gear.js"',
    'Gear.High',
  ],
  [
    "import { Gear } from './icons';",
    "import { Gear } from './icons';\nimport { Gear as GearEnum } from './gear';",
    'GearEnum.High',
  ],
  [
    "import { Page } from './Page';",
    "import { Page, Car } from './Page';",
    'Car.Gear.High',
    own(`export namespace Car { export ${GEAR} }`, 'Car.Gear'),
  ],
  [
    "import { Page } from './Page';",
    "import { Page } from './Page';\nimport type { Gear } from 'kit';",
    "'high' as Gear",
    PACKAGE,
  ],
  ["import { Gear } from 'kit';", "import { Gear } from 'kit';", 'Gear.High', PACKAGE],
])('after %s, the member of an enum is written by name', async (before, after, value, files) => {
  expect(await saved(before, files)).toEqual([after, value]);
});

test('a literal beside an enum stays one, and an enum that is not exported is named', async () => {
  expect(await saved('', {}, 'auto')).toEqual(['', "'auto'"]);
  expect(await saved('', own(GEAR))).toMatch(
    /Gear\.High cannot be written, since Page\.tsx does not export Gear/,
  );
});
