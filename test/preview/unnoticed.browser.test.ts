import { afterAll, beforeAll, expect, test } from 'vitest';
import { RECORDER_KEY } from '../../src/channel/messages.ts';
import { checkStory } from '../../src/testing/snapshots.ts';
import { serveBuilt } from '../support/built-storybook.ts';
import { REPOSITORY } from '../support/project.ts';
import { storybookOpener } from '../support/storybook-page.ts';

const open = storybookOpener();
const STORIES = ['plain', 'remembering', 'loaded', 'prepared', 'mounted', 'changing'];
let [bare, withAddon] = [];

beforeAll(async () => {
  bare = await serveBuilt('unnoticed');
  withAddon = await serveBuilt('unnoticed', { WITH_ADDON: '1' });
});
afterAll(() => [bare, withAddon].forEach((built) => built?.stop()));

function setUpPreview(strictMode) {
  Object.defineProperty(window, 'FRAMEWORK_OPTIONS', { get: () => ({ strictMode }), set() {} });
  const { error } = console;
  console.error = (...args) => (window.trace?.push(`error ${args[0]}`), error(...args));
}

function currentRender() {
  const { id, phase } = window.__STORYBOOK_PREVIEW__.currentRender;
  return [id, phase];
}

/** What Controls would send for a nested edit, if the channel kept functions. */
function editNestedByHand(storyId) {
  const { box } = window.__STORYBOOK_PREVIEW__.storyStoreValue.args.get(storyId);
  const updatedArgs = { box: { ...box, inner: { ...box.inner, text: 'nested' } } };
  window.__STORYBOOK_ADDONS_CHANNEL__.emit('updateStoryArgs', { storyId, updatedArgs });
}

/** Opens, edits and uses each story, and returns all that the stories could tell. */
async function tour({ url }, panel, strictMode) {
  const { page, story, control, press, select, inPreview, errors } = await open('calls--passed-back', {
    url,
    waits: false,
    prepare: (fresh) => fresh.addInitScript(setUpPreview, strictMode),
  });
  await story.getByText('Go 0').waitFor({ timeout: 90_000 });
  await expect.poll(() => inPreview(currentRender)).toEqual(['calls--passed-back', 'finished']);
  await page.getByRole('tab', { name: new RegExp(`^${panel}`) }).click();
  await inPreview(() => {
    window.finished = 0;
    window.__STORYBOOK_ADDONS_CHANNEL__.on('storyFinished', () => (window.finished += 1));
  });
  const steps = [];
  async function step(name, act, renders = 1) {
    const before = await inPreview(() => window.finished);
    await act();
    await expect.poll(() => inPreview(() => window.finished), { message: name }).toBe(before + renders);
    const told = await inPreview(() => ({
      trace: window.trace.splice(0),
      parts: [...document.querySelectorAll('section')].map(({ outerHTML }) => outerHTML),
    }));
    steps.push({ name, ...told });
  }
  for (const name of STORIES) {
    const id = `generated--${name}`;
    const label = panel === 'Props' ? control('label') : page.locator('[name="label"]');
    await step(`open ${name}`, () => select(id));
    await expect.poll(() => label.inputValue()).toBe('a');
    await step(`edit ${name}`, () => label.fill('b'));
    await step(`edit inside ${name}`, () =>
      panel === 'Props' ? control('box.inner.text').fill('nested') : inPreview(editNestedByHand, id),
    );
    await step(`call ${name}`, () => story.getByText('Call', { exact: true }).click(), 0);
  }
  await step('open compound', () => select('tree--compound'));
  if (panel === 'Props') {
    await press('Expand Tab');
    await control('Tab.children').waitFor();
  }
  await step('edit compound', () =>
    (panel === 'Props' ? control('label') : page.locator('[name="label"]')).fill('b'),
  );
  await page.getByRole('tab', { name: 'Code' }).click();
  const code = page.locator('#storybook-panel-root pre:visible');
  await expect.poll(() => code.innerText()).toContain('<List');
  steps.push({ name: 'code', code: await code.innerText() });
  // The first story is there twice, and the one that mounts itself is not.
  await step('docs', () => select('generated--docs'), STORIES.length);
  // Its stories load side by side, in any order.
  steps.at(-1).trace.sort();
  const isAsMade = await inPreview(() => window.isAsMade());
  await page.close();
  return { steps, errors, isAsMade };
}

test.each([
  { strictMode: false, panels: ['Props', 'Controls'] },
  { strictMode: true, panels: ['Props'] },
])(
  'no story can tell the addon, or an edit in $panels from one without it (StrictMode: $strictMode)',
  { timeout: 300_000 },
  async ({ strictMode, panels }) => {
    const expected = await tour(bare, 'Controls', strictMode);
    const [opened, , nested] = expected.steps;
    expect(opened.trace.filter((line) => line === 'mount')).toHaveLength(strictMode ? 2 : 1);
    expect(nested.parts[0]).toMatch(/box:new\d+ box.inner:new\d+ box.inner.text=nested .* box.beside:made/);
    expect(expected.isAsMade).toBe(true);
    for (const panel of panels) expect(await tour(withAddon, panel, strictMode)).toEqual(expected);
  },
);

test('one call is logged once, and args that are passed back hold nothing of ours', async () => {
  const { story, panel, control, select, inPreview } = await open('calls--passed-back', {
    url: withAddon.url,
  });
  for (const count of [0, 1, 2]) await story.getByText(`Go ${count}`).click();
  await panel.getByRole('button', { name: 'Calls (18)' }).click();
  const calls = (await panel.getByLabel('Calls, newest first').locator('li').allInnerTexts()).toReversed();
  expect(calls.slice(0, 10)).toEqual([
    'onSpy(0)',
    'onPlain() → "plain"',
    'frozen.onSpy()',
    'items.0.onUndo() → 1',
    'items.1.onShared() → "shared"',
    'items.0.onShared | items.1.onShared() → "shared"',
    'onSpy(1)',
    'onPlain() → "plain"',
    'frozen.onSpy()',
    'items.0.onUndo() → 2',
  ]);
  await control('Expand items.0').click();
  await control('items.0.text').fill('edited');

  const ownValues = () => {
    const { args } = window.__STORYBOOK_PREVIEW__.storyStoreValue;
    const [stored, initial] = [args.argsByStoryId, args.initialArgsByStoryId].map(
      (all) => all['calls--passed-back'],
    );
    const { own } = window;
    return {
      text: stored.items[0].text,
      args:
        stored.onPlain === own.onPlain &&
        stored.onSpy === initial.onSpy &&
        stored.frozen.onPlain === own.onPlain,
      nested: stored.items[0].onUndo === own.onUndo && own.items[1].onUndo === own.onUndo,
    };
  };
  await expect.poll(() => inPreview(ownValues)).toMatchObject({ text: 'edited', args: true });
  await select('generated--plain');
  await expect.poll(() => inPreview(ownValues)).toEqual({ text: 'edited', args: true, nested: true });
});

test("the release's snapshots of calls open, and differ in their calls alone", async () => {
  const { select, inPreview } = await open('recorded--mounted', { url: withAddon.url });
  async function outcomeOf(id) {
    await expect.poll(() => inPreview(currentRender)).toEqual([id, 'finished']);
    const wire = await inPreview(
      ([key, storyId]) => document.querySelector('#storybook-root')[key](storyId),
      [RECORDER_KEY, id],
    );
    const directory = `${REPOSITORY}/test/fixtures/released`;
    const { status, stored, actual } = checkStory(wire, { directory }, 'none').outcomes.at(-1);
    const [[storedValues], [values, calls]] = [stored, actual].map((text) =>
      text.replace(/^.*/, '').split('\ncalls'),
    );
    expect(values).toBe(storedValues);
    return [status, calls];
  }
  expect(await outcomeOf('recorded--mounted')).toEqual([
    'unmatched',
    expect.stringContaining('items.0.onPick | items.1.onPick("one") -> 3'),
  ]);
  await select('recorded--shared');
  expect(await outcomeOf('recorded--shared')).toEqual([
    'unmatched',
    expect.stringContaining('fixed.onUse()'),
  ]);
});
