import { expect, test } from 'vitest';
import { describeStories } from '../../src/docgen/describe.ts';
import { resolveOptions } from '../../src/extract/options.ts';
import { Pass } from '../../src/plugin/pass.ts';
import { createProject } from '../support/project.ts';
import { VUE_FILES } from '../support/vue.ts';

async function described(files, story) {
  const project = createProject({ ...files, 'src/A.stories.tsx': story });
  const pass = new Pass(resolveOptions({ root: project.root, cache: false }), () => undefined);
  const { docgen } = await describeStories(pass, project.path('src/A.stories.tsx'));
  await pass.extractor.close();
  return docgen;
}

const FILES = {
  'src/pay.tsx': `
    interface Person { /** Use \`<b>\`, not <script>. */ name: string; boss?: Person }
    type Props = { from: Person; to?: Person[] } & ({ by: 'card'; last: string } | { by: 'cash'; last?: number });
    export const Pay = (props: Props) => <b />;
    Pay.Note = ({ size = 'b' }: { size?: 'b' | 'a' }) => <b />;`,
  'src/index.ts': "export * from './pay';",
};

test('alternatives become one row each, and a type is spelled out once for agents', async () => {
  const { argTypes, apiDescription, subcomponents, isWhole } = await described(
    FILES,
    "import * as Kit from '.'; const meta = { args: { component: Other }, component: Kit.Pay, subcomponents: { Note: Kit.Pay.Note } } satisfies object; export default meta;",
  );
  expect([argTypes.by.type, argTypes.last.table.type, argTypes.last.type.required]).toEqual([
    { name: 'enum', value: ['card', 'cash'], required: true },
    { summary: 'string | number' },
    false,
  ]);
  expect(argTypes.to.table.type.detail).toBe('name: string // Use `<b>`, not <script>.\nboss?: Person');
  expect(apiDescription.split('\n').filter(Boolean)).toEqual([
    '## Props',
    '- `from: Person`',
    '  - `name: string` Use `<b>`, not &lt;script>.',
    '  - `boss?: Person`',
    '- `to?: Person[]`',
    '- `by: "card" | "cash"`',
    '- `last?: string | number`',
    'Of these, some go together. Use one of:',
    '- `by: "card"`, `last`',
    '- `by: "cash"`, `last?`',
  ]);
  expect([subcomponents.Note.argTypes.size.table.defaultValue, isWhole]).toEqual([{ summary: '"b"' }, true]);
});

test.each([
  [
    'a type is missing',
    "import type { Gone } from './gone'; const A = (props: Gone) => <b />; export default { component: A };",
  ],
  [
    'subcomponents are spread',
    "import { Pay } from './pay'; export default { component: Pay, subcomponents: { ...Pay } };",
  ],
])("Storybook's own engine is still needed where %s", async (_, story) => {
  expect((await described(FILES, story)).isWhole).toBe(false);
});

test("a Vue component's rows have the names and categories that Storybook's renderer goes by", async () => {
  const { argTypes } = await described(
    VUE_FILES,
    "import preview from './preview'; import Ship from './Ship.vue'; const meta = preview.meta({ component: Ship });",
  );
  expect(
    ['tone', 'update:tonnes', 'stow', 'footer', 'horn'].map((name) => argTypes[name].table.category),
  ).toEqual(['props', 'events', 'events', 'slots', 'exposed']);
});
