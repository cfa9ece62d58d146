import { expect, test } from 'vitest';
import { storybookOpener } from '../support/storybook-page.ts';

const open = storybookOpener();

test('each type of control in the manual of Controls works, with Controls off', async () => {
  const { page, panel, control, press, shows, props, errors } = await open('authored--types');
  expect(await page.getByRole('tab', { name: /^(Controls|Props)/ }).allInnerTexts()).toEqual(['Props']);
  const tick = (group, name) => control(group).getByLabel(name).click();
  const attributes = (name, ...keys) => Promise.all(keys.map((key) => control(name).getAttribute(key)));

  for (const name of ['flag', 'hidden', 'fromProject']) await control(name).click();
  await control('count').fill('9');
  await control('level').fill('25');
  expect(await attributes('level', 'type', 'min', 'max', 'step')).toEqual(['range', '10', '30', '5']);
  await control('note').fill('two\nlines');
  await control('data').fill('{ "a": 1 }');
  await shows({
    flag: true,
    hidden: true,
    fromProject: true,
    count: 5,
    level: 25,
    note: 'two\nlines',
    data: { a: 1 },
  });

  await press('Use Navy for tint');
  await expect.poll(() => control('Pick tint').inputValue()).toBe('#000080');
  await press('Use teal for edgeColor');
  for (const name of ['day', 'start', 'endDate']) await control(name).fill('2026-01-02T01:00');
  const instant = Date.UTC(2026, 0, 2);
  await shows({
    tint: 'navy',
    edgeColor: 'teal',
    day: instant,
    endDate: instant,
    start: expect.stringContaining('2026-01-02T00:00'),
  });

  expect(await attributes('photos', 'accept')).toEqual(['.png']);
  await control('photos').setInputFiles({
    name: 'a.png',
    mimeType: 'image/png',
    buffer: Buffer.from('picture'),
  });
  await shows({ photos: [expect.stringMatching(/^blob:/)] });
  expect(await page.evaluate(async (url) => (await fetch(url)).text(), (await props()).photos[0])).toBe(
    'picture',
  );

  await control('font').selectOption('Serif');
  await tick('size', 'm');
  await tick('side', 'end');
  for (const mark of ['italic', 'bold']) await tick('marks', mark);
  await control('many').selectOption(['x', 'z']);
  await shows({ font: 'Georgia', size: 'm', side: 'end', marks: ['italic', 'bold'], many: ['x', 'z'] });

  await tick('tags', 'Hot');
  await control('icon').selectOption('Plain');
  await control('badge').selectOption('None');
  await shows({ tags: ['object'], icon: 'Plain', badge: null });
  expect(await control('inferred').locator('option').allInnerTexts()).toEqual(['b', 'a']);
  expect([await panel.locator('[data-invalid]').count(), errors]).toEqual([0, []]);

  await expect.poll(() => page.url()).toContain('props=');
  await page.waitForTimeout(500);
  const { photos: _, ...lasting } = await props();
  await page.reload();
  await expect.poll(props, { timeout: 60_000 }).toEqual(lasting);
});

test('`table`, `if`, `name`, dotted keys and `parameters.controls` shape the rows', async () => {
  const { panel, control, shows, says, select } = await open('authored--table');
  const counts = (...names) => Promise.all(names.map((name) => control(name).count()));
  expect(
    await counts('secret', 'internal', 'margin', 'level', 'day', 'tint', 'user.token', 'fromProject', 'note'),
  ).toEqual([0, 0, 0, 0, 0, 0, 0, 0, 1]);
  await control('advanced').click();
  await expect.poll(() => counts('margin', 'note')).toEqual([1, 0]);
  expect([await control('fixed').innerText(), await control('locked').isDisabled()]).toEqual(['"f"', true]);
  await panel.getByText('Details').click();
  await says(
    /From the meta[^]*Sizes \(1\)\s+Amounts \(1\)\s+How many\s+Of items\.\s+Count · default a few\s+Details\s+A whole number/,
  );
  await control('user.age').fill('110');
  await control('user.role').selectOption('admin');
  await shows({ user: { name: 'A', age: 110, role: 'admin' } });

  await select('authored--sorted');
  const names = () => panel.locator('[data-row] > :first-child').allInnerTexts();
  await expect
    .poll(async () => (await names()).map((name) => name.split(/\s/)[0]))
    .toEqual(['size', 'count', 'extra', 'font', 'user', 'name']);
});
