import { expect, test } from 'vitest';
import { createProject } from '../support/project.ts';

const PROPS = "{ size?: 's' | 'm' | 'l'; on?: boolean }";
const ALL_BUT_L = ['size=l'];

/** The props, the stories below a meta, and what is missing. `?` marks what is unknown. */
const CASES = [
  [
    'a function that makes stories',
    PROPS,
    "const story = (args) => ({ args }); export const A = story({ size: 's', on: true }); export const B = story({ size: 'm' });",
    ALL_BUT_L,
  ],
  [
    'a wrapper as the component',
    PROPS,
    "export const A = { args: { size: 's' } };",
    ALL_BUT_L,
    "...{ component: (props) => <><C {...props} /><C size='m' on /></> }",
  ],
  [
    'stories left out by a pattern',
    PROPS,
    'export const A = {}; export const someData = { args: { on: true } };',
    ['size', 'on'],
    'excludeStories: /Data$/',
  ],
  [
    'args of the story and its meta',
    PROPS,
    "export const A = { args: { size: 's' } }; export const B = {};",
    ALL_BUT_L,
    "args: { size: 'm', on: true }",
  ],
  ['a prop that is never set', PROPS, 'export const A = { args: { on: undefined } };', ['size', 'on']],
  [
    'a default',
    "{ /** @default 'm' */ size?: 's' | 'm' | 'l' }",
    "export const A = {}; export const B = { args: { size: 's' } };",
    ALL_BUT_L,
  ],
  [
    'elements, under an alias',
    PROPS,
    "const Other = C; export const A = { render: () => <p><Other size='s' on /><C size={'m'} /></p> };",
    ALL_BUT_L,
  ],
  [
    'a list that is mapped',
    PROPS,
    "const SIZES = ['s', 'm'] as const; export const A = () => SIZES.map((size) => <C size={size} on />);",
    ALL_BUT_L,
  ],
  [
    'a helper',
    PROPS,
    "const Row = ({ big, ...rest }) => <C {...rest} size={big ? 'm' : 's'} />; export const A = { args: { on: true }, render: (args) => <><Row {...args} big /><Row /></> };",
    ALL_BUT_L,
  ],
  [
    'a template',
    PROPS,
    "const T = (args) => <C {...args} />; export const A = T.bind({}); A.args = { size: 's', on: true }; export const B = T.bind({}); B.args = { ...A.args, size: 'm' };",
    ALL_BUT_L,
  ],
  [
    'a fixture and an enum of another file',
    PROPS,
    "import { SMALL, Size } from './fixtures'; export const A = { args: SMALL }; export const B = { args: { size: Size.Medium } };",
    ALL_BUT_L,
  ],
  [
    'a lasting grid',
    PROPS,
    "export const A = { parameters: { uniformProps: { variants: ['size'] } } };",
    ['on'],
  ],
  ['a grid of all', PROPS, "export const A = { parameters: { uniformProps: { variants: 'auto' } } };", []],
  [
    "an element's grid",
    PROPS,
    "export const A = { render: () => <C />, parameters: { uniformProps: { variants: ['C.size'] } } };",
    ['on'],
  ],
  [
    'a value that is not known',
    PROPS,
    "export const A = { args: { size: pick() } }; export const B = { args: { size: 's' } };",
    ['on', '?size=m', '?size=l'],
  ],
  [
    'a spread that is not known',
    PROPS,
    "export const A = { args: { size: 's', ...pick() } };",
    ['?size=s', '?size=m', '?size=l', '?on'],
  ],
  [
    'state',
    PROPS,
    'export const A = () => { const [size] = useState(pick()); return <C size={size} />; };',
    ['on', '?size=s', '?size=m', '?size=l'],
  ],
  [
    'args that the render ignores',
    PROPS,
    "export const A = { args: { on: true }, render: () => <C size='s' /> };",
    ['size=m', 'size=l', 'on'],
  ],
  [
    'an export that is no story',
    PROPS,
    'export const A = {}; export const B = { args: { on: true } };',
    ['size', 'on'],
    "excludeStories: ['B']",
  ],
  [
    'deprecated and inherited props',
    "ComponentProps<'a'> & { /** @deprecated */ old?: 1; own?: string }",
    'export const A = {};',
    ['own'],
  ],
  [
    'nested fields',
    "{ rows: { kind: 'a' | 'b'; note?: string }[]; user?: { name: string } }",
    "export const A = { args: { rows: [{ kind: 'a' }] } };",
    ['rows[].kind=b', 'rows[].note', 'user'],
  ],
  [
    'a recursive type',
    '{ root: Tree }',
    "export const A = { args: { root: { kind: 'a', next: { kind: 'b' } } } };",
    [],
  ],
  [
    'props that are a union',
    "{ kind: 'a'; x: string } | { kind: 'b'; y: string }",
    "export const A = { args: { kind: 'a', x: '' } };",
    ['kind=b', 'y'],
  ],
];

const HEAD = "import type { ComponentProps } from 'react'; interface Tree { kind: 'a' | 'b'; next?: Tree }";

const coverageOf = (project, ...flags) => {
  const print = ({ path, value }) => (value === undefined ? path : `${path}=${value}`);
  const { components } = JSON.parse(project.cli('coverage', '--format', 'json', ...flags).stdout);
  return Object.fromEntries(
    components.map(({ title, missing, unknown = [] }) => [
      title,
      [...missing.map(print), ...unknown.map((one) => `?${print(one)}`)],
    ]),
  );
};

let measured;

test.each(CASES.map((one, index) => [one[0], index]))('%s', (_, index) => {
  measured ??= coverageOf(
    createProject({
      'fixtures.ts': "export const SMALL = { size: 's', on: false }; export enum Size { Medium = 'm' }",
      'all.tsx': [
        HEAD,
        ...CASES.map(([, props], at) => `export const C${at} = (props: ${props}) => <b />;`),
      ].join('\n'),
      ...Object.fromEntries(
        CASES.map(([, , stories, , meta = ''], at) => [
          `C${at}.stories.tsx`,
          `import { C${at} as C } from './all'; export default { component: C, ${meta} }; ${stories}`,
        ]),
      ),
    }),
  );
  expect(measured[`C${index}`]).toEqual(CASES[index][3]);
});

const LIBRARY = {
  'src/Tag.tsx': `export const Tag = (props: ${PROPS}) => <b />;\nexport const Part = (props: { a?: string }) => <b />;`,
  'src/index.ts': "export { Tag as Label } from './Tag';",
  'stories/Tag.stories.tsx': `import preview from '../preview'; import * as UI from '../src';
    const meta = preview.meta({ component: UI.Label });
    export const A = meta.story({ args: { size: 's', on: true } }); export const B = A.extend({ args: { size: 'm' } });`,
};

test('factories and a barrel that renames, the formats, and --min', () => {
  const project = createProject(LIBRARY);
  expect(coverageOf(project, 'src')).toEqual({ Part: ['a'], Tag: ALL_BUT_L, Label: ALL_BUT_L });
  const run = (...flags) => project.cli('coverage', 'src/Tag.tsx', ...flags);
  expect(run().stdout).toBe(
    'Component  Shown   Missing\nTag        4 of 5  size = "l"\n\nIn no story: Part.\n\nThe stories show 4 of 6 props and members (66%).\n',
  );
  expect(run('--format', 'markdown').stdout).toContain('| Tag | 4 of 5 | `size = "l"` |  |');
  expect(
    [run('--min', '80'), run('--min', '80', '--only-with-story'), run('--min', 'most')].map(
      ({ status }) => status,
    ),
  ).toEqual([1, 0, 2]);
});

test('a story file that cannot be read makes what it imports unknown', () => {
  const project = createProject({
    ...LIBRARY,
    'stories/Tag.stories.tsx': "import { Label } from '../src'; export default {",
  });
  expect(coverageOf(project, 'src/Tag.tsx')).toEqual({ Part: ['a'], Tag: ['?size', '?on'] });
  expect(project.cli('coverage', 'src', '--strict')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('stories/Tag.stories.tsx'),
  });
});

test('an export can be kept to the components with a story, and its pages have an index', () => {
  const project = createProject(LIBRARY);
  const run = (...flags) =>
    project.cli('export', 'src/Tag.tsx', '--format', 'markdown', '--out-dir', 'docs', ...flags);
  run();
  expect(project.read('docs/index.md')).toContain('- [Part](Part.md), in `src/Tag.tsx`\n- [Tag](Tag.md)');
  run('--only-with-story');
  expect(project.read('docs/index.md')).not.toContain('Part');
  project.write({ 'docs/index.md': 'Mine.' });
  expect([run('--only-with-story', '--check').status, run().status, project.read('docs/index.md')]).toEqual([
    0,
    0,
    'Mine.',
  ]);
});
