import { expect, test } from 'vitest';
import { toSave } from '../../src/edits/to-save.ts';
import { saveStory } from '../../src/save/index.ts';
import { encode } from '../../src/values/wire.ts';
import { baseOf, editsGiving } from '../support/edits.ts';
import { createProject } from '../support/project.ts';
import { passOver } from '../support/save.ts';

async function saved(text, level) {
  const project = createProject({ 'a.stories.js': text });
  const initial = { 'store.state': { qty: 1, name: 'a' } };
  const unsaved = toSave(baseOf(initial), editsGiving(initial, { 'store.state': { qty: 2, name: 'a' } }));
  const target = { ...unsaved, target: { kind: 'data', sources: { 'store.state': [level] } }, types: [] };
  const { error } = await saveStory(
    encode({ storyId: 'a--basic', targets: [target] }),
    async () => ({ file: project.path('a.stories.js') }),
    passOver(project),
  );
  return error ?? project.read('a.stories.js').split('Basic = ')[1].replace(/\s+/g, ' ');
}

const HEAD =
  "const STATE = { qty: 1, name: 'a' };\nconst meta = { parameters: { store: { state: STATE } } };\nexport default meta;\n";

test.each([
  [
    'a literal',
    "{ parameters: { store: { state: { qty: 1, name: 'a' } } } }",
    'story',
    "{ qty: 2, name: 'a' }",
  ],
  ['a fixture', '{ parameters: { store: { state: STATE } } }', 'story', '{ ...STATE, qty: 2 }'],
  ['the meta', '{}', 'meta', '{ ...meta.parameters.store.state, qty: 2 }'],
])('an edit of data from %s is written in the story', async (_, story, level, state) => {
  expect((await saved(`${HEAD}export const Basic = ${story};`, level)).replaceAll(', }', ' }')).toBe(
    `{ parameters: { store: { state: ${state} } } };`,
  );
});

test('data of the project is refused', async () => {
  expect(await saved('export default {};\nexport const Basic = {};', 'project')).toMatch(
    /has no name in this file/,
  );
});

test('data that is saved over the meta’s keeps the type that it has there', async () => {
  const project = createProject({
    'a.stories.ts': `interface State { qty: number; coupon?: string }
const meta = { parameters: { uniformProps: { data: ['state'] }, state: { qty: 1 } satisfies State } };
export default meta;
export const Basic = { parameters: { state: { ...meta.parameters!.state, qty: 2 } } };`,
  });
  const [{ reference }] = (await passOver(project).read(project.path('a.stories.ts'))).components;
  expect(reference.definitions[0].properties).toMatchObject([{ name: 'state', type: 'State' }]);
});
