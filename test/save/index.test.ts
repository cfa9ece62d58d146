import { readdirSync } from 'node:fs';
import { runInThisContext } from 'node:vm';
import { transformSync } from 'esbuild';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { applyPatches } from '../../src/values/patch.ts';
import { RUNS, values } from '../support/arbitraries.ts';
import { createProject } from '../support/project.ts';
import { passOver, saveBasic } from '../support/save.ts';

/** As much of CSF factories as a story's args need. */
const FACTORIES = `const story = (meta, input = {}) => ({ meta, input, extend: (more) => story(meta, { ...input, args: { ...input.args, ...more.args } }) });
  const preview = { meta: (input) => { const meta = { input, story: (own) => story(meta, own) }; return meta; } };`;

function levelsOf(text, name, project = {}) {
  const { code } = transformSync(text, { loader: 'tsx', format: 'cjs' });
  const exported = runInThisContext(
    `(() => { ${FACTORIES} const module = {}; ${code}; return module.exports; })()`,
  );
  const story = exported[name];
  return {
    story: (story.input ?? story).args ?? {},
    meta: (story.meta?.input ?? exported.default).args ?? {},
    project,
  };
}

const argsOf = ({ project, meta, story }) => ({ ...project, ...meta, ...story });

/** Edits the story `Basic` as the panel does, saves it, and loads the file again. */
async function saved(
  text,
  edits,
  { name, parameters, project: projectArgs, meanwhile, folder = createProject({}) } = {},
) {
  const levels = levelsOf(text, 'Basic', projectArgs);
  const initial = argsOf(levels);
  const wanted = applyPatches(initial, edits);
  folder.write({ 'a.stories.tsx': meanwhile?.(text) ?? text });
  const result = await saveBasic(passOver(folder), folder.path('a.stories.tsx'), levels, wanted, {
    name,
    parameters,
  });
  return { ...result, text: folder.read('a.stories.tsx'), wanted, files: readdirSync(folder.root) };
}

const set = (dotted, value) => ({ path: dotted.split('.'), value });
const printed = (args) =>
  JSON.parse(JSON.stringify(args, (_, value) => (typeof value === 'function' ? String(value) : value)));

test.each(['\n', '\r\n'])('only the edited paths are written (line end %j)', async (newline) => {
  const file = (text) => `\uFEFF${text}`.replaceAll('\n', newline);
  const { text, files } = await saved(
    file(`export default { title: 'A' };
export const Basic = {
	args: {
		// Who it is.
		user: { name: 'Ada',   greet: () => 'hi' /* kept */ },
		size: 1, // in rem
		gone: true,
		rows: [
			{ id: 1, cell: () => 'one' }, // first
			{ id: 2, cell: () => 'two' }
		] as Row[],
		last: 1 // no comma
	},
} satisfies Story;
`),
    [
      set('user.name', "O'Hara"),
      set('user.age', 3),
      set('size', 2),
      set('gone'),
      set('aria-label', 'x'),
      { path: ['rows'], splice: { start: 2, remove: 0, items: [{ id: 3 }] } },
    ],
  );
  expect(text).toBe(
    file(`export default { title: 'A' };
export const Basic = {
	args: {
		// Who it is.
		user: { name: 'O\\'Hara',   greet: () => 'hi' /* kept */, age: 3 },
		size: 2, // in rem
		rows: [
			{ id: 1, cell: () => 'one' }, // first
			{ id: 2, cell: () => 'two' },
			{ id: 3 }
		] as Row[],
		last: 1, // no comma
		'aria-label': 'x'
	},
} satisfies Story;
`),
  );
  expect(files.toSorted()).toEqual(['a.stories.tsx', 'package.json']);
});

const move = (from, to) => ({ path: ['words'], move: { from, to } });
const splice = (start, remove, ...items) => ({ path: ['words'], splice: { start, remove, items } });
const WORDS = `[ // all of them
  // the first
  'a',
  'b', // the second
  // The rest:

  /* the third */ ('c') // no comma
]`;

test.each([
  [
    WORDS,
    [move(0, 1)],
    "[ // all of them\n  'b', // the second\n  // the first\n  'a',\n  // The rest:\n\n  /* the third */ ('c') // no comma\n]",
  ],
  [
    WORDS,
    [splice(0, 1), splice(1, 1, 'x')],
    "[ // all of them\n  'b', // the second\n  'x'\n  // The rest:\n]",
  ],
  [
    WORDS,
    [set('words.1', 'B'), move(1, 2)],
    "[ // all of them\n  // the first\n  'a',\n  // The rest:\n\n  /* the third */ ('c'), // no comma\n  'B' // the second\n]",
  ],
  ["['a' /* one */, /* two */ 'b']", [move(0, 1)], "[/* two */ 'b', 'a' /* one */]"],
  ["['a', 'b', // two\n  'c']", [move(1, 2)], "['a',\n  'c', 'b' // two\n]"],
  ["['x', // one\n 'x' // two\n]", [splice(0, 1)], "['x' // two\n]"],
  ["[\n  'a',\n]", [splice(0, 1)], '[]'],
])('comments go where their items go: %j', async (before, edits, after) => {
  const file = (words) => `export default {};\nexport const Basic = { args: { words: ${words} } };`;
  expect((await saved(file(before), edits)).text).toBe(file(after));
});

test('a list that has changed in the file, unknown to the page, is not written', async () => {
  const before = "export default {}; export const Basic = { args: { words: ['a', 'b'] } };";
  for (const list of ["['z', 'a', 'b']", "['b', 'a']"]) {
    const meanwhile = (text) => text.replace("['a', 'b']", list);
    const { error, text } = await saved(before, [set('words.1', 'B')], { meanwhile });
    expect([error, text]).toEqual([
      expect.stringMatching(/words has changed in the file/),
      meanwhile(before),
    ]);
  }
});

const DATA =
  "{ name: 'Ada', greet: () => 'hi', home: { city: 'Oslo', zip: 1 }, pets: [{ id: 1, feed: () => 1 }, { id: 2, feed: () => 2 }] }";
const META = "export default { title: 'A' };";
const OTHER = `export const Other = { args: { user: ${DATA}, size: 1 } };`;

describe.each([
  ['a literal', `${META} export const Basic = { args: { user: ${DATA}, size: 1 } };`],
  [
    'a shared constant',
    `${META} const user = ${DATA}; export const Other = { args: { user } }; export const Basic = { args: { user, size: 1 } };`,
  ],
  [
    'a call',
    `${META} const make = () => (${DATA}); export const Basic = { args: { user: make(), size: 1 } };`,
  ],
  [
    'a choice',
    `${META} const a = ${DATA}; export const Basic = { args: { user: (a.name ? a : null), size: 1 } };`,
  ],
  [
    'a constant of args',
    `export default { args: { user: ${DATA} } }; const args = { size: 1 }; export const Basic = { args };`,
  ],
  [
    'a named meta',
    `const meta: Meta = { args: { user: ${DATA}, size: 1 } }; export default meta; export const Basic = {};`,
  ],
  [
    'a meta without a name',
    `export default { args: { user: ${DATA}, size: 1 } } as Meta; const Own = { args: {} }; export { Own as Basic };`,
  ],
  [
    'the args of another story',
    `${META} ${OTHER} const more = { size: 2 }; export const Basic = { args: { size: 0, ...Other.args, ...more } };`,
  ],
  ['another story', `${META} ${OTHER} export const Basic = { ...Other, name: 'B' };`],
  [
    "a factory's meta",
    `const meta = preview.meta({ args: { user: ${DATA}, size: 1 } }); export const Basic = meta.story();`,
  ],
  [
    'an extended story',
    `const meta = preview.meta({}); export const Other = meta.story({ args: { user: ${DATA}, size: 1 } }); export const Basic = Other.extend({});`,
  ],
  [
    "an extended story's meta",
    `const meta = preview.meta({ args: { user: ${DATA} } }); export const Other = meta.story(); export const Basic = Other.extend({ args: { size: 1 } });`,
  ],
])('an arg from %s', (_, before) => {
  const pets = ['user', 'pets'];
  test.each([
    [
      'nested fields',
      [set('user.home.city', 'Lima'), set('user.home.zip'), set('user.pets.1.id', 5), set('size')],
    ],
    ['a moved item', [{ path: pets, move: { from: 0, to: 1 } }, set('size', 3)]],
    ['a removed item', [{ path: pets, splice: { start: 0, remove: 1, items: [] } }, set('user.name', 'B')]],
    ['an added item', [{ path: pets, splice: { start: 1, remove: 0, items: [{ id: 3 }] } }]],
  ])('keeps its siblings, and other stories theirs, for %s', async (__, edits) => {
    const { text, wanted, error } = await saved(before, edits);
    expect([error, printed(argsOf(levelsOf(text, 'Basic')))], text).toEqual([undefined, printed(wanted)]);
    const others = (source) =>
      printed([levelsOf(source, 'Basic').meta, source.includes('Other') && levelsOf(source, 'Other').story]);
    expect(others(text)).toEqual(others(before));
  });
});

test('any value is saved as itself', async () => {
  const folder = createProject({});
  await fc.assert(
    fc.asyncProperty(values, fc.constantFrom("'", '"'), async (value, quote) => {
      const { text } = await saved(
        `export default { title: ${quote}A${quote} }; export const Basic = {};`,
        [set('value', [value, '\'"\\`${1}\u2028</script>'])],
        { folder },
      );
      expect(levelsOf(text, 'Basic').story.value).toStrictEqual([value, '\'"\\`${1}\u2028</script>']);
    }),
    RUNS,
  );
});

test('a new story is a copy with the edits, and the old one stays', async () => {
  const before = `${META}\nexport const Basic: Story = { name: 'First', args: { size: 1, onUse: () => 1 } }\n`;
  const { text, storyId } = await saved(before, [set('size', 2)], { name: 'very "large"; 2' });
  expect([text, storyId]).toEqual([
    `${before}\nexport const VeryLarge2: Story = { args: { size: 2, onUse: () => 1 } }\n`,
    'a--very-large-2',
  ]);
});

test.each([
  [
    /a\.stories\.tsx: user comes from the project’s preview file/,
    `${META} export const Basic = {};`,
    { project: { user: { name: 'A', age: 1 } } },
  ],
  [
    /user may be replaced by the spread/,
    `${META} const more = {}; export const Basic = { args: { user: { name: 'A' }, ...more } };`,
  ],
  [
    /Basic is not written as an object/,
    `${META} export const Basic = () => null; Basic.args = { user: { name: 'A' } };`,
  ],
  [
    /already has something named Basic/,
    `${META} export const Basic = { args: { user: {} } };`,
    { name: 'basic' },
  ],
  [/needs a letter/, `${META} export const Basic = { args: { user: {} } };`, { name: '*/' }],
])('it says %s, and writes nothing', async (reason, before, options) => {
  const { error, text } = await saved(before, [set('size', 1), set('user.name', 'B')], options);
  expect([error, text]).toEqual([expect.stringMatching(reason), before]);
});

const COUNTING =
  'let last = 0; const one = () => ({ id: (last += 1), tags: [last] }); const some = (length) => Array.from({ length }, one);';

test.each([
  ['an item of a call', 'rows: some(3)', [set('rows.1.id', 9)], {}],
  ['a moved item of a call', 'rows: some(3)', [{ path: ['rows'], move: { from: 0, to: 1 } }], {}],
  ['moved calls', 'rows: [one(), one()]', [{ path: ['rows'], move: { from: 0, to: 1 } }], {}],
  [
    'a removed call',
    'rows: [one(), one()]',
    [{ path: ['rows'], splice: { start: 0, remove: 1, items: [] } }],
    {},
  ],
  ['a field far inside a call, after another call', 'first: one(), row: one()', [set('row.tags.0', 9)], {}],
  ['a call in a meta without a name', '', [set('shared.tags.0', 9)], {}],
  ['a copy of the story', 'rows: some(2)', [set('rows.0.id', 9)], { name: 'Copy' }],
])('no call is made twice or out of turn for %s', async (_, args, edits, options) => {
  const before = `${COUNTING}\nexport default { args: { shared: one() } };\n/** About it. */\nexport const Basic = { args: { ${args} } };\nexport const Other = { args: { row: one() } };\n`;
  const { text, wanted, error } = await saved(before, edits, options);
  expect([error, argsOf(levelsOf(text, options.name ?? 'Basic')), levelsOf(text, 'Other')], text).toEqual([
    undefined,
    wanted,
    levelsOf(before, 'Other'),
  ]);
  expect(text).toContain('/** About it. */\nexport const Basic');
});

test('a list from elsewhere is named once, however often it is saved', async () => {
  const file = (rows) =>
    `const ROWS = [{ n: 1 }, { n: 2 }, { n: 3 }];\nexport default {};\nexport const Basic = { args: { rows: ${rows} } };`;
  const once = await saved(file('ROWS'), [set('rows.1.n', 5)]);
  expect((await saved(once.text, [set('rows.1.m', 6), set('rows.2.n', 7)])).text).toBe(
    file(
      'ROWS.map((item, index) => (index === 1 ? { ...item, n: 5, m: 6 } : index === 2 ? { ...item, n: 7 } : item))',
    ),
  );
  const shorter = [{ path: ['rows'], splice: { start: 1, remove: 1, items: [] } }];
  expect((await saved(file('ROWS'), shorter)).text).toBe(file('ROWS.filter((_, index) => index !== 1)'));
});

test.each([
  ['Error', '', "ErrorStory = { args: { size: 2 }, name: 'Error' };\nErrorStory.tags = ['a'];"],
  ['No data', 'excludeStories: /.*Data$/', "NoDataStory = { args: { size: 2 }, name: 'No Data' };"],
  ['Big', "includeStories: ['Basic']", "includeStories: ['Basic', 'Big']"],
])('a new story named %s hides nothing and is not hidden', async (name, filter, expected) => {
  const before = `export default { ${filter} };\nexport const Basic = { args: { size: 1 } };\nBasic.storyName = 'First';\nBasic.tags = ['a'];\n`;
  const { text } = await saved(before, [set('size', 2)], { name });
  expect([text, text.match(/storyName/g).length]).toEqual([expect.stringContaining(expected), 1]);
});

test.each([
  ['{}', "{ parameters: { uniformProps: { variants: ['size'], bind: { onPick: 'value', onOpen: null } } } }"],
  [
    "{ parameters: { uniformProps: { bind: 'auto' } } }",
    "{ parameters: { uniformProps: { bind: { onPick: 'value', onOpen: null }, variants: ['size'] } } }",
  ],
])('bindings and the grid are saved in the parameters of %s', async (before, after) => {
  const file = (story) => `${META} export const Basic = ${story};`;
  const parameters = { bind: { onPick: 'value', onOpen: null }, variants: ['size'] };
  expect((await saved(file(before), [], { parameters })).text).toBe(file(after));
});

test.each(['\n', '\r\n'])(
  'the project’s Prettier formats what is written, and nothing else (line end %j)',
  async (newline) => {
    const folder = createProject({ '.prettierrc': '{ "semi": false, "printWidth": 40 }' });
    const file = (head, story) => `${head}\nexport const Basic = ${story}\n`.replaceAll('\n', newline);
    for (const head of ['export default {}', 'export default   {};']) {
      const { text } = await saved(file(head, '{ args: {} }'), [set('title', 'A long one')], { folder });
      expect(text).toBe(file(head, '{\n  args: { title: "A long one" },\n}'));
    }
  },
);

test('a syntax error is named with its line', async () => {
  const meanwhile = (text) => `${text}\nconst = 1;`;
  const { error } = await saved(`${META} export const Basic = {};`, [set('size', 1)], { meanwhile });
  expect(error).toMatch(/a\.stories\.tsx: line 2: Unexpected token\.$/);
});

test('an import that only the replaced value used goes with it', async () => {
  const file = (names, pay) =>
    `import { ${names} } from './data';\nexport default {};\nexport const Basic = { args: { size: SIZE, pay: ${pay} } };`;
  const folder = createProject({ 'a.stories.tsx': file('PAY, SIZE, UNUSED', 'PAY') });
  await saveBasic(
    passOver(folder),
    folder.path('a.stories.tsx'),
    { story: { size: 1, pay: 'card' } },
    { size: 1, pay: 'cash' },
  );
  expect(folder.read('a.stories.tsx')).toBe(file('SIZE, UNUSED', "'cash'"));
});
