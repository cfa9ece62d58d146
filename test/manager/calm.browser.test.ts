import { expect, test } from 'vitest';
import { storybookOpener } from '../support/storybook-page.ts';

const open = storybookOpener();

test('a story that type-checks has no red count, and one that lacks a prop has', async () => {
  const { page, control, press, select, says, shows, panel } = await open('card--lacking');
  const tab = () => page.getByRole('tab', { name: /^Props/ }).innerText();
  await expect.poll(tab).toMatch(/1$/);
  await says("Nothing is linked: bind: 'auto' found no pair");
  for (const [name, children] of [
    ['out-of-sight', 'b'],
    ['rare', 'c'],
    ['decorated', 'Body'],
    ['rendered', 'Body'],
  ]) {
    await select(`card--${name}`);
    await expect.poll(() => page.url()).toContain(name);
    await shows({ children });
    await control(name === 'out-of-sight' ? 'Card.title' : 'title').waitFor();
    expect([await tab(), await panel.locator('[data-invalid]').count()], name).toEqual(['Props', 0]);
    if (name === 'rare') expect(await control('when').inputValue()).toBe('2026-01-02T00:00');
  }
  await press('Unset title');
  await expect.poll(tab).toMatch(/1$/);
});

test('large types fold, alternatives have names, enums are picked, and layouts are grids', async () => {
  const { panel, control, press, shows } = await open('grid--basic');
  const rows = () =>
    panel
      .locator('input[aria-label^="columns.0."]')
      .evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  await press('Expand columns.0');
  expect(await rows()).toEqual(['columns.0.header']);
  await press('15 more fields of columns.0');
  await control('columns.0.option35').pressSequentially('typed');
  await press('Fewer fields of columns.0');
  await shows({ columns: [{ header: 'Name', option35: 'typed' }] });
  expect((await rows()).toSorted()).toEqual(['columns.0.header', 'columns.0.option35']);

  expect(await control('Type of source').locator('option').allInnerTexts()).toEqual([
    '{ url }',
    '{ load }',
    '{ rows }',
    'number',
  ]);
  await control('sides').selectOption(['left', 'top']);
  await shows({ sides: ['left', 'top'] });
  expect(await control('sides.1').inputValue()).toBe('top');

  const [street, city, zip] = await Promise.all(
    ['street', 'city', 'zip'].map((name) =>
      panel
        .locator('li[data-field]', { has: panel.page().getByLabel(`place.${name}`, { exact: true }) })
        .last()
        .boundingBox(),
    ),
  );
  expect([
    street.y < city.y,
    city.y,
    Math.round(city.width / zip.width),
    Math.round(street.width / zip.width),
  ]).toEqual([true, zip.y, 2, 3]);

  await control('Search props').fill('option12');
  await expect.poll(rows).toEqual(['columns.0.option12']);
});

test('effects give options, nodes and values, and one that throws says so', async () => {
  const { control, says, shows, lacks } = await open('trip--basic');
  const options = () => control('city').locator('option:not([value=""])').allInnerTexts();
  await expect.poll(options).toEqual(['Oslo', 'Bergen']);
  await lacks('title');
  await control('country').fill('pe');
  await says(/A city of pe\.[^]*effectSchema of "broken" threw/);
  await control('city').selectOption('Lima (capital)');
  await shows({ city: 'Lima', title: 'LIMA!' });
  const [from, to] = await Promise.all(['from', 'to'].map((name) => control(`span.${name}`).boundingBox()));
  expect(from.y).toBe(to.y);
});
