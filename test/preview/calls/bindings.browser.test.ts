import { expect, test } from 'vitest';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();
const SENTENCE = 'the quick brown fox jumps over the lazy dog';
const storedArgs = () =>
  window.__STORYBOOK_PREVIEW__.storyStoreValue.args.get(window.__STORYBOOK_PREVIEW__.currentRender.id);

async function typeInTheMiddle(input) {
  await input.pressSequentially('[]');
  await input.press('ArrowLeft');
  await input.page().keyboard.type(SENTENCE);
}

test.each([
  ['auto', 'value'],
  ['written', 'value'],
  ['loaded', 'value'],
  ['nested', 'form.name'],
  ['deep', 'form.name'],
])(
  'fast typing in the story (%s) loses no key and no caret, and reaches the panel and Storybook',
  async (name, path) => {
    const { story, control, inPreview, errors } = await open(`field--${name}`);
    await typeInTheMiddle(story.getByLabel('field'));
    await expect.poll(() => control(path).inputValue()).toBe(`[${SENTENCE}]`);
    await story.getByTestId('props').getByText(`[${SENTENCE}]`).waitFor();
    expect(await story.getByLabel('field').inputValue()).toBe(`[${SENTENCE}]`);
    expect(JSON.stringify(await inPreview(storedArgs))).toContain(`[${SENTENCE}]`);
    expect(errors).toEqual([]);
  },
);

test('fast typing in the panel loses no key and no caret, and is one step to undo', async () => {
  const { control, press, shows } = await open('field--unbound');
  await typeInTheMiddle(control('value'));
  await shows({ value: `[${SENTENCE}]` });
  await press('Undo');
  await shows({ value: '' });
});

test('`args` is a play proxy, and a function can bind', async () => {
  const written = await open('field--written');
  await written.story.getByText('Toggle', { exact: true }).click();
  await written.shows({ open: true, 'data-title': 'Field' });
  await expect.poll(() => written.control('open').isChecked()).toBe(true);
  const nested = await open('field--nested');
  await nested.story.getByText('Toggle', { exact: true }).click();
  await nested.shows({ open: true, value: 'toggled' });
});

test('a controlled pair is linked with one click', async () => {
  const { story, press, shows, lacks } = await open('field--unbound');
  await press('Link onOpenChange to open');
  await shows({ onOpenChange: 'function' });
  await story.getByText('Toggle', { exact: true }).click();
  await shows({ open: true });
  await press('Link onOpenChange to open');
  await lacks('onOpenChange');
});

test.each([
  ['played', 'after', 1],
  ['mounted', 'aftertyped', 2],
])(
  'a write during `play` (%s) neither restarts nor ends it, and an edit does what it does in Controls',
  async (name, value, plays) => {
    const { control, inPreview, shows } = await open(`field--${name}`);
    const state = () =>
      inPreview(() => [
        window.plays,
        Boolean(window.finishPlay),
        window.__STORYBOOK_PREVIEW__.currentRender.phase,
      ]);
    await expect.poll(() => control('value').inputValue()).toBe('typed');
    await expect.poll(state).toEqual([1, true, 'playing']);
    await inPreview(() => window.finishPlay());
    await expect.poll(state).toEqual([1, true, 'finished']);
    await control('value').fill('after');
    await shows({ value });
    expect((await state())[0]).toBe(plays);
  },
);

test('Controls, URL args, useArgs, spies and the Code panel keep working', async () => {
  const { page, control, story, shows } = await open('everything--hooked', { query: '&args=count:5' });
  await story.getByText('Save', { exact: true }).click();
  await expect.poll(() => control('count').inputValue()).toBe('6');
  await control('count').fill('7');
  await expect.poll(() => page.url()).toContain('count:7');
  await page.getByRole('tab', { name: /^Code/ }).click();
  await page.getByText('count={7}').waitFor();
  await page.getByRole('tab', { name: /^Controls/ }).click();
  await page.locator('[name="count"]').fill('8');
  await shows({ count: 8 });
  await page.getByRole('tab', { name: /^Props/ }).click();
  await expect.poll(() => control('count').inputValue()).toBe('8');

  const filled = await open('everything--filled');
  await filled.story.getByText('Save', { exact: true }).click();
  expect(
    await filled.inPreview(
      () => window.__STORYBOOK_PREVIEW__.currentRender.story.initialArgs.onSave.mock.calls,
    ),
  ).toEqual([[{ title: 'T' }]]);
});

test('an arg with a `mapping` offers its keys', async () => {
  const { control, shows } = await open('everything--mapped');
  await shows({ node: 'Plain' });
  await control('node').selectOption('bold');
  await shows({ node: 'element' });
});

test('an edit stays with its story when the user switches', async () => {
  const { page, control, press, shows } = await open('field--unbound');
  await control('value').fill('mine');
  await page.getByText('Auto', { exact: true }).click();
  await shows({ value: '', onChange: 'function' });
  await expect.poll(() => control('value').inputValue()).toBe('');
  await page.getByText('Unbound', { exact: true }).click();
  await expect.poll(() => control('value').inputValue()).toBe('mine');
  await press('Undo');
  await shows({ value: '' });
});

test('on a docs page each story has its own values, and the doc block shows the tree', async () => {
  const { story } = await open('field--docs', { waits: false });
  const fields = story.getByLabel('field', { exact: true });
  await expect.poll(() => fields.count()).toBe(7);
  await fields.nth(1).pressSequentially('second');
  await fields.nth(0).pressSequentially('first');
  await fields.nth(4).pressSequentially('fifth');
  await expect
    .poll(() => fields.evaluateAll((all) => all.map(({ value }) => value)))
    .toEqual(['first', 'second', '', '', 'fifth', '', '']);
  const block = story.locator('[data-narrow]');
  expect([await block.innerText(), await block.locator('input').count()]).toEqual([
    expect.stringMatching(/onOpenChange[^]*form[^]*name[^]*Source/),
    0,
  ]);
});

test('native elements, `(event, child)`, updaters and details are bound, and a value that does not fit is not', async () => {
  const { story, press, select, shows, says, errors } = await open('input--text');
  await story.getByLabel('native').pressSequentially('12');
  await shows({ value: '12hi' });
  await select('input--checkbox');
  await story.getByRole('checkbox').click();
  await shows({ checked: true });
  await select('picker--many');
  await press('Link onChange to value');
  await shows({ onChange: 'function' });
  await story.getByLabel('native').selectOption(['a', 'b']);
  await shows({ value: ['a', 'b'] });

  await select('linked--auto');
  for (const name of ['Pick', 'Step', 'Open']) await story.getByRole('button', { name }).click();
  await shows({ value: 'Lima', step: 3, open: true });
  await select('linked--unfit');
  await shows({ step: 1 });
  await story.getByRole('button', { name: 'Odd' }).click();
  await says('Not linked: "escape" does not fit step.');
  await shows({ step: 1 });
  expect(errors).toEqual([]);
});
