import { mkdirSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { extract } from '../../../src/extract/index.ts';
import { createProject } from '../../support/project.ts';
import { extractFiles, extractFrom, metaOf, prop, propNames, sketches } from '../../support/references.ts';

const component = (name, specifier) =>
  `import type { Props } from '${specifier}'; export const ${name} = (props: Props) => <b />;`;

test('`paths` come through `extends`, relative to the file that wrote them', async () => {
  const { byTitle } = await extractFiles({
    'config/base.json': { compilerOptions: { paths: { '~/*': ['../lib/*'] } } },
    'tsconfig.json': {
      extends: './config/base.json',
      compilerOptions: { strict: false, importsNotUsedAsValues: 'error' },
    },
    'lib/types.ts': 'export interface Props { a: string | null }',
    'src/A.tsx': component('A', '~/types'),
  });
  expect(sketches(byTitle.A)).toEqual({ a: 'string?' });
});

test('a monorepo has a tsconfig for each package, and linked packages', async () => {
  const own = { compilerOptions: { paths: { '@/*': ['./src/*'] } } };
  const project = createProject({
    'packages/base/package.json': { name: '@acme/base', exports: './src/types.ts' },
    'packages/base/tsconfig.json': own,
    'packages/base/src/types.ts': 'export interface Props { base: 1 }',
    'packages/base/src/Base.tsx': component('Base', '@/types'),
    'packages/app/package.json': { name: '@acme/app' },
    'packages/app/tsconfig.json': own,
    'packages/app/src/types.ts':
      "import type { Props as Base } from '@acme/base'; export interface Props extends Base { app: 1 }",
    'packages/app/src/App.tsx': component('App', '@/types'),
  });
  mkdirSync(project.path('node_modules/@acme'), { recursive: true });
  symlinkSync(project.path('packages/base'), project.path('node_modules/@acme/base'), 'junction');
  const { byTitle, warnings } = await extractFrom(project.root);
  expect([propNames(byTitle.Base), propNames(byTitle.App), warnings]).toEqual([
    ['base'],
    ['app', 'base'],
    [],
  ]);
  expect(metaOf(prop(byTitle.App, 'base'))['declared-in']).toBe('@acme/base');
});

test('augmentations and ambient types count although nothing imports them', async () => {
  const { byTitle, warnings } = await extractFiles(
    {
      'tsconfig.json': {},
      'node_modules/@types/maps/index.d.ts': 'declare namespace maps { type Zoom = 1 | 2 }',
      'theme.ts': "export {};\ndeclare module './A' { interface Variants { brand: true } }",
      'globals.d.ts': "type Region = 'eu' | 'asia';",
      'A.tsx':
        'export interface Variants { plain: true } export const A = (props: { variant: keyof Variants; region: Region; zoom: maps.Zoom }) => <b />;',
    },
    {},
    ['A.tsx'],
  );
  expect([sketches(byTitle.A), warnings]).toEqual([
    { variant: '$$enum[plain,brand]', region: '$$enum[eu,asia]', zoom: '$$enum[1,2]' },
    [],
  ]);
});

test('include, exclude, tsconfig, alias and propFilter', async () => {
  const { references } = await extractFiles(
    {
      'other.json': { compilerOptions: { baseUrl: 'lib' } },
      'lib/types.ts':
        "import type { More } from '#more/more'; interface Job { id: 1 } export interface Props extends More { a: 1; job: Job }",
      'more/more.ts': 'export interface More { b: 1 }',
      'src/A.tsx': component('A', 'types'),
      'src/old/B.tsx': component('B', 'types'),
      'C.tsx': component('C', 'types'),
    },
    {
      include: 'src/**',
      exclude: ['src/old'],
      tsconfig: 'other.json',
      alias: { '#more': 'more' },
      propFilter: ({ name }, { title }) => title === 'A' && name !== 'job',
    },
  );
  expect(
    references.map((reference) => [reference.title, propNames(reference), reference.definitions.length]),
  ).toEqual([['A', ['a', 'b'], 1]]);
});

test.each([
  [{ includes: [] }, /Unknown option "includes"/],
  [{ engine: 'babel' }, /Option "engine" must be one of/],
  [{ propFilter: 'x' }, /Option "propFilter" must be a function/],
  [{ propertyName: 'name' }, /Option "propertyName"/],
  [{ tsconfig: 'missing.json' }, /Option "tsconfig" names .*missing\.json/],
])('a wrong option is named: %j', async (options, message) => {
  await expect(extract('.', options)).rejects.toThrow(message);
});

test('`preserveSymlinks` resolves the imports of a linked package from where the link is', async () => {
  const project = createProject({
    'app/tsconfig.json': { compilerOptions: { preserveSymlinks: true } },
    'app/A.tsx': "import type { Tone } from 'linked'; export const A = (props: { tone: Tone }) => <b />;",
    'app/node_modules/peer/index.d.ts': "export type Tone = 'calm' | 'loud';",
    'linked/index.d.ts': "export type { Tone } from 'peer';",
  });
  symlinkSync(project.path('linked'), project.path('app/node_modules/linked'), 'junction');
  const { byTitle, warnings } = await extractFrom(project.path('app'));
  expect([sketches(byTitle.A), warnings]).toEqual([{ tone: '$$enum[calm,loud]' }, []]);
});

test("under Yarn's Plug'n'Play a warning says what to set", async () => {
  const { warnings } = await extractFiles({ '.pnp.cjs': '', 'A.tsx': 'export const A = () => <b />;' });
  expect(warnings).toEqual([expect.stringContaining('nodeLinker')]);
});
