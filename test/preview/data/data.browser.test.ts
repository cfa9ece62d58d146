import { expect, test } from 'vitest';
import { RECORDER_KEY } from '../../../src/channel/messages.ts';
import { cellsIn, storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();
const ITEMS = 'store.initialState.cart.items';
const shown = (story) => expect.poll(() => story.getByTestId('dishes').textContent());

test('a store’s state has typed rows, whose edits are undone, linked, recorded and kept to the story', async () => {
  const { page, story, control, press, says, select, inPreview, errors } = await open('cart--full');
  await says(/0\s+Soup[^]*1\s+Bread/);
  await press(`Expand ${ITEMS}.1`);
  await control(`${ITEMS}.1.size`).selectOption('large');
  await control(`${ITEMS}.1.qty`).fill('5');
  await shown(story).toBe('1 Soup, 5 large Bread');
  await press('Undo');
  await shown(story).toBe('1 Soup, 2 large Bread');
  const record = await inPreview(
    (key) => document.querySelector('#storybook-root')[key]('cart--full'),
    RECORDER_KEY,
  );
  expect(JSON.stringify(record)).toMatch(/store\.initialState.*Bread.*large/);

  await press('Copy link');
  const link = await page.evaluate(() => navigator.clipboard.readText());
  await select('cart--sharing');
  await shown(story).toBe('1 Soup, 2 Bread');
  await page.goto(link);
  await shown(story).toBe('1 Soup, 2 large Bread');
  await control(`${ITEMS}.1.size`).waitFor();
  await press('Reset all');
  await shown(story).toBe('1 Soup, 2 Bread');
  expect(errors).toEqual([]);
});

test('the search and the grid reach the data', async () => {
  const { story, press, panel, select } = await open('cart--full');
  await press('Find failures');
  await panel.getByText(`${ITEMS} = []`).waitFor({ timeout: 60_000 });
  await select('cart--sizes');
  await expect
    .poll(async () => (await cellsIn(story)()).map(([, text]) => text))
    .toEqual(['1 small Soup, 2 Bread', '1 large Soup, 2 Bread']);
});

test('a mocked response follows its parameter, and a list is searched by value and added to', async () => {
  const { page, story, control, press } = await open('menu--lunch');
  await shown(story).toBe('1 Soup, 2 Bread');
  await control('Search props').fill('bread');
  await control('dishes.1.name').fill('Breadsticks');
  expect(await control('dishes.0.name').count()).toBe(0);
  await shown(story).toBe('1 Soup, 2 Breadsticks');
  await control('Search props').fill('');
  await press('Add to dishes');
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('dishes.2.name');
  await press('Collapse all');
  await control('dishes.2.name').waitFor({ state: 'detached' });
});

test('the first screen says what has no type, what does nothing, and what would give rows', async () => {
  const { story, control, says, select } = await open('cart--untyped');
  await says('its rows come from its value');
  await select('cart--unnamed');
  await says(/nothing to edit[^]*uniformProps\.data/);
  await select('cart--ignoring');
  await says('does not use its args');
  await control('Order.dish.name').fill('Stew');
  await shown(story).toBe('1 Stew');
  expect(await control('note').count()).toBe(0);
});

test('an edit that is made while the story loads the one before it keeps the page', async () => {
  const { story, control, press, inPreview } = await open('cart--slow');
  await press(`Expand ${ITEMS}.1`);
  await shown(story).toBe('1 Soup, 2 Bread');
  await inPreview(() => (window.isSamePage = true));
  await control(`${ITEMS}.1.qty`).fill('5');
  await inPreview(
    () =>
      new Promise((resolve) => {
        const wait = () =>
          window.__STORYBOOK_PREVIEW__.currentRender.phase === 'loading' ? resolve() : setTimeout(wait, 5);
        setTimeout(resolve, 2000);
        wait();
      }),
  );
  await control(`${ITEMS}.1.qty`).fill('6');
  await shown(story).toBe('1 Soup, 6 Bread');
  expect(await inPreview(() => window.isSamePage)).toBe(true);
});
