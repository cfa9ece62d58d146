import { expect, test } from 'vitest';
import { flatProps } from '../../../src/reference/flat.ts';
import { withStoryTypes } from '../../../src/reference/story-types.ts';
import { Source } from '../../../src/syntax/source.ts';
import { typedStoriesOf } from '../../../src/syntax/story-types.ts';
import { createProject } from '../../support/project.ts';
import { factsOf } from '../../support/references.ts';
import { passOver } from '../../support/save.ts';

const HEAD =
  "import type { Meta, StoryFn, StoryObj } from '@storybook/react-vite';\nimport { Table, type Props } from './Table';\n";
const TABLE = `export interface Props { /** How tight. */ density?: 'a' | 'b' | 'c'; title: string }
export const Table = ({ density = 'a' }: Props) => <b />;`;

async function typesOf(stories, files = {}) {
  const project = createProject({ 'Table.tsx': TABLE, 'A.stories.tsx': HEAD + stories, ...files });
  const pass = passOver(project);
  const { components } = await pass.read(project.path('A.stories.tsx'));
  const [table] = (await pass.read(project.path('Table.tsx'))).components;
  return {
    table: table.reference,
    byStory: Object.fromEntries(components.map(({ local, reference }) => [local, reference])),
  };
}

test.each([
  'const meta: Meta<Props & { rows: 1 }> = {}; export default meta; export const A = {};',
  'export default {} satisfies Meta<{ rows: 1 }>; export const A = {};',
  'const meta = { component: Table } as Meta<{ rows: 1 }>; export default meta; export const A: StoryObj<typeof meta> = {};',
  'export default {}; type Args = { rows: 1 }; type Story = StoryObj<Args>; export const A: Story = {};',
  'interface Args { rows: 1 }; export default {} as Meta<Args>; export const A = {};',
  'interface PageMeta<T> { rows: T }; export default {} as Meta<PageMeta<1>>; export const A = {};',
  "import type { Meta as Head } from '@storybook/react-vite'; export default {} as Head<{ rows: 1 }>; export const A = {};",
  'export default {}; export const A = {} satisfies StoryObj<{ rows: 1 }>;',
  'export default { render: ({ rows }: { rows: 1 }) => null }; export const A = {};',
  'export default {}; export const A = { render(args: { rows: 1 }) { return null; } };',
  'export default {}; const Template: StoryFn<{ rows: 1 }> = () => <b />; export const A = Template.bind({});',
  'export default {}; export function A(args: { rows: 1 }) { return null; }',
  'const Other = (props: { rows: 1 }) => <b />; export default {} as Meta<typeof Other>; export const A = {};',
  'declare const preview: any; const meta = preview.type<{ args: { rows: 1 } }>().meta({}); export const A = meta.story();',
  'declare const preview: any; const meta = preview.meta({}); const B = meta.story({ render: (args: { rows: 1 }) => null }); export const A = B.extend({});',
])('the args are typed by %s', async (stories) => {
  expect(flatProps((await typesOf(stories)).byStory.A).map(({ name }) => name)).toContain('rows');
});

test('a story that only names its component is not read', () => {
  const text = `${HEAD}const meta = { component: Table } satisfies Meta<typeof Table>; export default meta;
type Story = StoryObj<typeof meta>;
export const A: Story = { render: (args: any) => null };
export const B: StoryObj<React.ComponentProps<typeof Table>> = { render: (args) => null };`;
  expect(typedStoriesOf(new Source(text, 'A.stories.tsx'))).toEqual([]);
});

test('the story’s type wins, and the component’s words and defaults stay', async () => {
  const { table, byStory } =
    await typesOf(`export default { component: Table } as Meta<{ /** Data. @minItems 1 */ rows: string[] }>;
export const A: StoryObj<{ /** Other words. */ density: 'a' | 'b' }> = {};
export const B = {};
export const C = {};`);
  expect(Object.keys(byStory)).toEqual(['A', 'B']);
  const props = flatProps(withStoryTypes(table, byStory.A));
  expect(factsOf(props)).toEqual({
    density: { type: '$$enum', description: 'How tight.', required: 'true', defaults: 'a' },
    title: { type: 'string', required: 'true' },
    rows: { type: '$$array', description: 'Data.', required: 'true', minItems: 1 },
  });
  expect(props[0].properties.map(({ name }) => name)).toEqual(['a', 'b']);
});
