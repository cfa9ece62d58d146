import { expect, test } from 'vitest';
import { panelOn } from '../support/panel-model.ts';
import { createProject } from '../support/project.ts';
import { passOver } from '../support/save.ts';

async function panelOf(type, value) {
  const project = createProject({ 'A.tsx': `export const A = (_: { value: ${type} }) => null;` });
  const [{ reference }] = (await passOver(project, 'A.tsx').read(project.path('A.tsx'))).components;
  const { story, run } = panelOn(reference, { value });
  return (...actions) => (actions.forEach(run), story.screen.value);
}

test.each([
  [
    'a list of other items',
    "{ kind: 'a'; data: { x: number }[] } | { kind: 'b'; data: { y: string }[] }",
    { data: [{ x: 1 }] },
  ],
  [
    'other members',
    "{ kind: 'a'; tone?: 'warm' | 'hot' } | { kind: 'b'; tone?: 'cold' | 'icy' }",
    { tone: 'hot' },
  ],
  [
    'a member that is a text too',
    "{ kind: 'a'; text: string } | { kind: 'b'; text: 'open' | 'shut' }",
    { text: 'any' },
  ],
  ['a required field', "{ kind: 'a'; note?: string } | { kind: 'b'; note: string }", {}],
])(
  'a union that is switched and back has its first values, where the other side has %s',
  async (_, type, fields) => {
    const after = await panelOf(type, { kind: 'a', ...fields });
    expect(after('switch value b', 'switch value a')).toEqual({ kind: 'a', ...fields });
  },
);

test('a shared field keeps its edit in every alternative, and Reset forgets the others’ values', async () => {
  const after = await panelOf(
    "{ kind: 'a'; label: string } | { kind: 'b'; label: string; iban: string } | { kind: 'c' }",
    { kind: 'a', label: 'A' },
  );
  const edited = after('switch value b', 'edit value.label', 'edit value.iban');
  expect(after('switch value c', 'switch value a')).toEqual({ kind: 'a', label: edited.label });
  expect(after('switch value b')).toEqual(edited);
  for (const reset of ['clear', 'reset value'])
    expect(after('edit value.iban', 'switch value c', reset, 'switch value b')).toEqual({
      kind: 'b',
      label: 'A',
      iban: '',
    });
});
