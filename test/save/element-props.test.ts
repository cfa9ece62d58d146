import { expect, test } from 'vitest';
import { toSave } from '../../src/edits/to-save.ts';
import { saveStory } from '../../src/save/index.ts';
import { sitesOf } from '../../src/syntax/sites.ts';
import { Source } from '../../src/syntax/source.ts';
import { asData } from '../../src/values/editable-data.ts';
import { encode } from '../../src/values/wire.ts';
import { baseOf, patched } from '../support/edits.ts';
import { createProject } from '../support/project.ts';
import { passOver } from '../support/save.ts';

const FILE = 'A.stories.tsx';
const around = (jsx) => `export default { title: 'A' };\nexport const Basic = { render: () => ${jsx} };\n`;

/** Saves edits of elements, each given as its index, the values that it has, and new values by dotted path. */
async function saved(text, elements, name) {
  const project = createProject({ [FILE]: text });
  const { sites } = sitesOf(new Source(text, project.path(FILE)));
  const targets = elements.map(([index, given, changes]) => {
    const initial = asData(given);
    const patches = Object.entries(changes).map(([path, value]) => ({ path: path.split('.'), value }));
    return {
      target: { kind: 'element', id: sites[index]?.marks[0], name: 'Tab' },
      ...toSave(baseOf(initial), patched(initial, patches).timeline.present),
      types: [],
    };
  });
  const body = encode({ storyId: 'a--basic', targets, name });
  const { error } = await saveStory(body, async () => ({ file: project.path(FILE) }), passOver(project));
  return error ?? project.read(FILE);
}

test.each([
  [
    '<Tab side="a" />',
    { side: 'a' },
    { side: 'b', on: true, off: false, size: 2 },
    '<Tab side="b" on off={false} size={2} />',
  ],
  [
    "<Tab side='a' on>x</Tab>",
    { side: 'a', on: true },
    { on: undefined, title: 'a "b" &' },
    `<Tab side='a' title={'a "b" &'}>x</Tab>`,
  ],
  ['<Tab\n  side="a" // why\n/>', { side: 'a' }, { on: true }, '<Tab\n  side="a" // why\n  on\n/>'],
  ['<Tab\n  // why\n  on />', { on: true }, { on: undefined }, '<Tab\n  // why\n   />'],
  [
    '<Tab side="a" {...rest} />',
    { side: 'a', on: true },
    { side: 'b', on: undefined },
    '<Tab {...rest} side="b" on={undefined} />',
  ],
  [
    '<Tab look={{ color, gap: 1 /* px */ }} />',
    { look: { color: 'red', gap: 1 } },
    { 'look.gap': 2 },
    '<Tab look={{ color, gap: 2 /* px */ }} />',
  ],
  [
    '<Tab look={row.look} open={open} />',
    { look: { gap: 1 }, open: true },
    { 'look.gap': 2, open: false },
    '<Tab look={{ ...row.look, gap: 2 }} open={false} />',
  ],
  [
    '<Tab side="a">x</Tab>',
    { side: 'a', children: 'x' },
    { side: '1\u00a0m', children: '10\u00a0kg' },
    '<Tab side="1&nbsp;m">10&nbsp;kg</Tab>',
  ],
  ['<Tab>\n  Two\n  lines\n</Tab>', { children: 'Two lines' }, { children: 'One' }, '<Tab>\n  One\n</Tab>'],

  [
    '<Tab><b /> Save</Tab>',
    { children: 'Save' },
    { children: '{x} </Tab>' },
    "<Tab><b /> {'{x} </Tab>'}</Tab>",
  ],
  ['<Tab<string> />', {}, { children: 'New', on: true }, '<Tab<string> on>New</Tab>'],
  ['<Tab>{label}</Tab>', { children: 'a' }, { children: 'b' }, "<Tab>{'b'}</Tab>"],
  [
    "<Tab tags={new Set(['a'])} />",
    { tags: new Set(['a']) },
    { 'tags.0': 'b' },
    "<Tab tags={new Set(['b'])} />",
  ],
  [
    '<Tab stock={STOCK} />',
    { stock: new Map([[1, { left: 1 }]]) },
    { 'stock.1.left': 2 },
    '<Tab stock={new Map([[1, { left: 2 }]])} />',
  ],
])('saving %j', async (before, given, changes, after) => {
  expect(await saved(around(before), [[0, given, changes]])).toBe(around(after));
});

test('nested elements are saved together, and to a copy of their story', async () => {
  const text = around('<List icon={<Icon size={1} />}><Tab>a</Tab></List>');
  const edits = [
    [0, {}, { wide: true }],
    [2, { children: 'a' }, { children: 'b' }],
    [1, { size: 1 }, { size: 100 }],
  ];
  const edited = '<List icon={<Icon size={100} />} wide><Tab>b</Tab></List>';
  expect(await saved(text, edits)).toBe(around(edited));
  expect(await saved(text, edits, 'other')).toBe(
    `${text}\nexport const Other = { render: () => ${edited} };\n`,
  );
});

test('what cannot be written is refused', async () => {
  const called = around('<Tab look={make()} />');
  expect(await saved(called, [[0, { look: { gap: { x: 1 } } }, { 'look.gap.x': 2 }]])).toMatch(
    /look comes from make\(\), which would be called once more/,
  );
  const shared = `const Demo = () => <Tab />;\n${around('<Demo />')}`;
  expect(await saved(shared, [[0, {}, { on: true }]], 'other')).toMatch(/Tab is written outside Basic/);
  expect(await saved(shared, [[9, {}, { on: true }]])).toMatch(/Tab has changed in the file/);
  expect(await saved(shared, [[0, {}, { 'a={alert(1)} b': true }]])).toMatch(
    /cannot be written as an attribute/,
  );
  const stock = new Map([['a', { left: 1, count() {} }]]);
  expect(await saved(around('<Tab stock={STOCK} />'), [[0, { stock }, { 'stock.a.left': 2 }]])).toMatch(
    /stock\.a\.count is inside a Map/,
  );
});
