import { expect, test } from 'vitest';
import { declaresGlobals } from '../../src/extract/project/globals.ts';
import { Source } from '../../src/syntax/source.ts';
import { namedSubjects, subjectsOf } from '../../src/syntax/subjects.ts';

test.each([
  "import { Tab } from './a'; export default { 'component': Tab, subcomponents: { Tab } };",
  "import { Tab } from './a'; const component = Tab; export default { component } satisfies Meta;",
  "import { Tab as component } from './a'; const meta = { component }; export { meta as default };",
  "import * as all from './a'; const meta = preview.type<{ args: {} }>().meta({ component: all.Tab<string> });",
  "import { Tab } from './a'; // component: Other\nconst text = 'component: Other'; export default { component: Tab as never };",
])('the component is found in: %s', (text) => {
  const source = new Source(text, 'a.stories.tsx');
  const { component } = subjectsOf(source);
  expect(component.source).toMatchObject({ specifier: './a', path: ['Tab'] });
  expect(namedSubjects(source)).toEqual([component]);
});

test.each([
  ['a.ts', 'const brace = /[{]/; type A = 1; export const a = 1;', false],
  ['a.tsx', "const b = <b>it's {'{'}</b>; type A = 1; export const a = 1;", false],
  ['a.ts', 'const text = `${`{`}`; type A = 1; export {};', false],
  ['a.ts', 'const brace = /[}]/; namespace N { export type A = 1 }', true],
  ['a.js', '/** @typedef {{ a: 1 }} A */', true],
  ['a.js', '/** @callback A */ module.exports = {};', false],
  ['a.js', '/** @typedef {1} A */ const brace = /[{]/; export {};', false],
])('%s with %s declares globals: %s', (file, text, expected) => {
  expect(declaresGlobals(file, () => text)).toBe(expected);
});
