import { expect, test } from 'vitest';
import { listen, observable } from '../../../src/preview/calls/observed.ts';
import { StoryValues } from '../../../src/preview/values/story-values.ts';

/** Values in a host that notes all that it is told. `happened` waits for the end of the event. */
function valuesWith(args, { followsStore = true, mappings = new Map() } = {}) {
  let stored = args;
  const [told, written] = [[], []];
  const plugin = {
    name: 'log',
    setup: ({ registerHooks }) =>
      registerHooks({ set: (path, _, value) => told.push(`plugins ${path}=${value}`) }),
  };
  const given = {
    args,
    unmapped: args,
    mount: 1,
    followsStore,
    reference: { title: '', definitions: [] },
    plugins: [plugin],
  };
  const host = {
    stored: () => stored,
    mappings: () => mappings,
    tellStorybook(changes, from) {
      stored = { ...stored, ...changes };
      told.push(`storybook ${JSON.stringify(changes)} from ${from}`);
    },
    renderNow: () => told.push('render'),
    tellEdits: (changes) => written.push(changes),
    tellPanel: () => told.push('panel'),
  };
  const values = new StoryValues(host, given);
  const render = (more) =>
    values.apply({ from: 'storybook', given: { ...given, args: stored, unmapped: stored, ...more } });
  return { values, render, written, happened: async () => (await Promise.resolve(), told.splice(0)) };
}

test.each([
  [{ from: 'panel', args: { a: 2 } }, ['storybook {"a":2} from panel', 'plugins a=2', 'panel']],
  [{ from: 'binding', args: { a: 2 } }, ['render', 'plugins a=2', 'storybook {"a":2} from story', 'panel']],
])('what follows from %j', async (change, expected) => {
  const { values, happened } = valuesWith({ a: 1 });
  values.apply(change);
  expect([await happened(), values.raw, values.proxy.a]).toEqual([expected, { a: 2 }, 2]);
});

test('a story’s writes are rendered at once, sent once for the event, and change nothing in place', async () => {
  const args = { user: { name: 'A' }, list: [] };
  const { values, render, happened } = valuesWith(args);
  values.proxy.user.name = 'B';
  values.proxy.user.name = 'C';
  expect([values.early, args.user.name]).toEqual([{ user: { name: 'C' } }, 'A']);
  expect(values.raw.list).toBe(args.list);
  expect(await happened()).toEqual([
    'render',
    'plugins user.name=B',
    'render',
    'plugins user.name=C',
    'storybook {"user":{"name":"C"}} from story',
    'panel',
  ]);
  render();
  expect([values.early, await happened()]).toEqual([{}, ['panel']]);
});

test('a render by Storybook that is keys behind does not take the story’s own write back', async () => {
  const { values, render, written, happened } = valuesWith({ a: 1 });
  for (const a of [2, 1]) {
    values.proxy.a = a;
    await happened();
  }
  render();
  render({ args: { a: 2 }, unmapped: { a: 2 } });
  expect([values.early, written]).toEqual([{ a: 1 }, [{ a: 2 }, { a: 1 }]]);
});

test('a story that does not follow the store keeps its writes, mapped, until it is mounted anew', async () => {
  const { values, render, happened } = valuesWith(
    { icon: 'a' },
    { followsStore: false, mappings: new Map([['icon', { b: 'B' }]]) },
  );
  values.proxy.icon = 'b';
  expect([await happened(), values.raw, values.early]).toEqual([
    ['render', 'plugins icon=b', 'panel'],
    { icon: 'b' },
    { icon: 'B' },
  ]);
  render({ mount: 2 });
  expect([values.raw, values.early]).toEqual([{ icon: 'a' }, {}]);
});

test('of two renders that share a function, only the one that calls it hears', () => {
  const [shared, heard] = [() => {}, []];
  let caller = 'second';
  for (const name of ['first', 'second'])
    listen(shared, { hear: () => heard.push(name), isCaller: () => name === caller });
  observable(shared)();
  caller = undefined;
  observable(shared)();
  expect(heard).toEqual(['second', 'first', 'second']);
});
