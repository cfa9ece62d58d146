import { expect, test } from 'vitest';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();
const linkIn = (page) =>
  Buffer.from(new URL(page.url()).searchParams.get('props')?.slice(2) ?? '', 'base64url').toString();
const queryOf = (page) => page.url().replace(/^[^&]*/, '');
const focused = (page) => page.evaluate(() => document.activeElement.getAttribute('aria-label'));

test('a bound input keeps a half-typed number, a composition and the browser’s undo, behind a loader', async () => {
  const { page, story, control, select } = await open('amount--numeric');
  const input = story.getByLabel('amount');
  await control('Link onChange to value').waitFor();
  await input.pressSequentially('-12.05', { delay: 30 });
  await expect.poll(() => linkIn(page)).toContain('"-12.05"');

  await select('amount--textual');
  await story.locator('input:not([type])').pressSequentially('caf');
  const session = await page.context().newCDPSession(page);
  await session.send('Input.imeSetComposition', { text: '´', selectionStart: 1, selectionEnd: 1 });
  await expect.poll(() => linkIn(page)).toContain('caf´');
  await session.send('Input.insertText', { text: 'é' });
  expect(await input.inputValue()).toBe('café');
  await page.keyboard.press('Control+z');
  expect(await input.inputValue()).not.toContain('é');
});

test('what a person does in the story is an edit, also after a pause, and what play or an effect writes is not', async () => {
  const { page, story, panel, press, shows } = await open('kept--writers');
  await shows({ count: 1, labels: { en: 'Shelf' } });
  await expect.poll(() => panel.getByLabel('count', { exact: true }).inputValue()).toBe('1');
  expect(await panel.getByRole('button', { name: 'Reset all' }).isEnabled()).toBe(false);

  await story.getByLabel('slow').fill('a@b');
  await shows({ title: 'a@b', labels: { en: 'a@b' } });
  await expect
    .poll(() => [linkIn(page), page.url().includes('args=')])
    .toEqual(['["kept--writers",[["title"],"a@b"]]', false]);
  await (await open('kept--writers', { query: queryOf(page) })).shows({ title: 'a@b', count: 1 });
  await press('Copy as JSON');
  expect(JSON.parse(await page.evaluate(() => navigator.clipboard.readText()))).toEqual({
    title: 'a@b',
    count: 0,
  });

  await story.getByText('More').click();
  await expect.poll(() => linkIn(page)).toContain('[["count"],2]');
  await panel.getByText('The story’s own code writes count too').waitFor();
  await press('Undo');
  await shows({ title: 'a@b', count: 1 });

  await story.getByRole('button', { name: 'Load' }).click();
  await expect.poll(() => linkIn(page)).toMatch(/^(?!.*isBusy).*widths/);
});

test('the focus and the page follow an item, and Ctrl+Z is the browser’s only for what is no edit yet', async () => {
  const { page, control, press, props, shows } = await open('kept--lists');
  await press('Move books.24 down');
  await expect.poll(() => focused(page)).toBe('Move books.25 up');
  await press('Add to widths');
  await shows({ widths: { 1: 100, 2: 0 } });

  await control('Key of labels.en').press('z');
  await page.keyboard.press('Control+z');
  expect([await control('Key of labels.en').inputValue(), (await props()).widths]).toEqual([
    'en',
    { 1: 100, 2: 0 },
  ]);

  await control('widths.2').focus();
  await page.keyboard.press('Control+z');
  await expect.poll(() => focused(page)).toBe('Props tree');
  await page.keyboard.press('Control+Shift+z');
  await shows({ widths: { 1: 100, 2: 0 } });
});

test('a link has what Controls sets, a field’s mapped value and a binding, also after Back', async () => {
  const { page, story, control, props, shows, select } = await open('kept--lists');
  await control('owner.badge').selectOption('gold');
  const { books } = await props();
  await page.evaluate(
    (sent) =>
      window.__STORYBOOK_ADDONS_CHANNEL__.emit('updateStoryArgs', {
        storyId: 'kept--lists',
        updatedArgs: { books: sent },
      }),
    [{ id: 3, name: 'Third' }],
  );
  const edited = { books: [{ ...books[3], name: 'Third' }] };
  await shows(edited);
  await expect.poll(() => linkIn(page)).toMatch(/gold.*Third/);

  await select('field--unbound');
  await control('Link onChange to value').click();
  await expect.poll(() => linkIn(page)).toContain('onChange');
  await page.reload();
  await page.getByRole('tab', { name: /^Props/ }).click();
  await story.getByLabel('field').fill('bound');
  await shows({ value: 'bound' });

  await page.goBack();
  await shows(edited);
  await story.locator('b', { hasText: 'gold' }).waitFor();
});

test('switching `as` takes the element’s attributes away and back, and any attribute lasts or is named', async () => {
  const { page, control, props, shows, says } = await open('pressable--anchor');
  const first = await props();
  await control('as').selectOption('button');
  await expect.poll(props).toEqual({ as: 'button', title: 'Go' });
  await control('as').selectOption('a');
  await expect.poll(props).toEqual(first);

  await control('href').fill('javascript:void 0');
  await says('The link lacks href');
  await control('Search props').fill('referrerPolicy');
  await control('referrerPolicy').selectOption('origin');
  await control('Search props').fill('data-id');
  await control('data-id').fill('seven');
  await expect.poll(() => linkIn(page)).toContain('seven');
  await page.reload();
  await page.getByRole('tab', { name: /^Props/ }).click();
  await shows({ href: '#x', 'data-id': 'seven', referrerPolicy: 'origin' });
  await expect.poll(() => control('referrerPolicy').evaluate(({ localName }) => localName)).toBe('select');
});
