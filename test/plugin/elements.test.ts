import { SourceMap } from 'node:module';
import { expect, test } from 'vitest';
import { withEditableElements } from '../../src/plugin/elements.ts';

const STORY = `import { Tab, Tabs } from './Tabs';
export default { component: Tabs };
export const Basic = { render: () => <Tabs><Tab label={first} onPick={() => second()} />
  <Tab>{third}</Tab></Tabs> };
`;

function placeOf(text, word) {
  const lines = text.slice(0, text.indexOf(word)).split('\n');
  return [lines.length - 1, lines.at(-1).length];
}

test.each(['first', 'second', 'third'])('the source map of a story file leads back to %s', (word) => {
  const { code, map } = withEditableElements(STORY, '/kit/Tabs.stories.tsx', 'Tabs.stories.tsx');
  expect(placeOf(code, word)).not.toEqual(placeOf(STORY, word));
  const { originalLine, originalColumn } = new SourceMap(JSON.parse(map().toString())).findEntry(
    ...placeOf(code, word),
  );
  expect([originalLine, originalColumn]).toEqual(placeOf(STORY, word));
});
