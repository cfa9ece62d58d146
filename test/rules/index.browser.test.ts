import { expect, test } from 'vitest';
import { storybookOpener } from '../support/storybook-page.ts';

const open = storybookOpener();

test('@template and @inject run on an edit of what they watch, and never on load', async () => {
  const { control, press, props, shows } = await open('badge--rules');
  await control('age').fill('31');
  await shows({ age: 31, printedName: 'As written' });
  expect(await props()).not.toHaveProperty('sessionCount');
  await control('name.first').fill('Zed');
  await press('Add to sessions');
  await shows({ printedName: 'Zed B', sessions: ['keynote', 'finals', 'workshop'], sessionCount: 3 });
});

test('@visibleOn, @disableOn, @condition and @enumSource follow other fields', async () => {
  const { control, press, says, shows } = await open('badge--rules');
  expect([await control('barAccess').count(), await control('discount').isDisabled()]).toEqual([1, false]);
  await press('Use 17 for age');
  await press('Add to sessions');
  await control('kind').selectOption('judge');
  await says(/Must have at most 2 items/);
  expect([
    await control('barAccess').count(),
    await control('discount').isDisabled(),
    await control('Add to sessions').isDisabled(),
  ]).toEqual([0, true, true]);

  await press('Expand countries');
  await press('Expand countries.0');
  await control('countries.0.name').fill('Noreg');
  await control('country').selectOption({ label: 'Noreg' });
  await shows({ age: 17, country: 'NO' });
});

test('titles, groups, formats and limits shape the controls', async () => {
  const { control, says, shows } = await open('badge--rules');
  await says(/Person \(5\)[^]*Printed as[^]*Ticket \(5\)/);
  expect(
    await Promise.all(
      ['discount', 'validOn', 'Pick color', 'note', 'website'].map((name) =>
        control(name).evaluate(({ type }) => type),
      ),
    ),
  ).toEqual(['range', 'date', 'color', 'textarea', 'url']);
  await control('discount').press('ArrowRight');
  await control('validOn').fill('2030-01-02');
  await control('color').fill('red');
  await shows({ discount: 5, validOn: '2030-01-02' });
  await says(/Must match/);
});

test('examples and source are highlighted, closed at first, and can be copied', async () => {
  const { page, panel, control, press } = await open('badge--rules');
  await control('Component to show').selectOption('OrderSummary');
  expect(await panel.locator('pre').count()).toBe(0);
  await press('Example');
  await press('Source');
  await panel.locator('pre .token').first().waitFor();
  await panel
    .getByRole('button', { name: /^Copy$/ })
    .last()
    .click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(
    /^import type \{ Customer[^]*export function OrderSummary/,
  );
});

test('a story can supply its Reference and its own plugins', async () => {
  const { control, says, shows, inPreview } = await open('bare--built');
  await says(/Breadth/);
  await control('size').selectOption('m');
  await shows({ size: 'm' });
  expect(await inPreview(() => window.sets)).toEqual([['size', 's', 'm']]);
});
