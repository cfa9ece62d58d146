import { expect, test } from 'vitest';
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
