import { expect, test } from 'vitest';
import { madeUpLink } from '../../support/edits.ts';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();
const TEXT = 'a@b.c; <é> & "😀" #1+1=2%';

test('edits travel in the address: moved items with their functions, unset props and any text', async () => {
  const { page, control, press, shows, props, select } = await open('grid--basic');
  await press('Move rows.0 down');
  await control('place.city').fill(TEXT);
  await press('Unset columns');
  await press('Add to rows');
  await shows({ labels: ['b!', 'A', 'A'], rows: [2, 1, 3].map((id) => expect.objectContaining({ id })) });
  const edited = await props();
  await page.waitForTimeout(500);
  await expect.poll(() => page.url()).toContain('props=');

  const copy = await open('grid--basic', { query: page.url().replace(/^[^&]*/, '') });
  await expect.poll(copy.props).toEqual(edited);
  expect(edited).toMatchObject({ place: { city: TEXT } });
  expect(edited).not.toHaveProperty('columns');

  await copy.control('place.zip').fill('x'.repeat(7000));
  await copy.says('too large for a link');
  await expect.poll(() => copy.page.url()).toContain('props=2s.');
  await copy.page.reload();
  await expect.poll(async () => (await copy.props()).place.zip?.length, { timeout: 60_000 }).toBe(7000);

  await select('trip--basic');
  await expect.poll(() => page.url()).not.toContain('props=');
});

test('a link sets inherited props, and nothing that does not fit or could run', async () => {
  const patches = Object.entries({
    tone: 5,
    disabled: true,
    title: TEXT,
    unknown: 1,
    formAction: ' java\nscript:alert(1)',
    dangerouslySetInnerHTML: { __html: '<img>' },
  }).map(([name, value]) => ({ path: [name], value }));
  const { props, says, panel } = await open('native--missing', {
    query: `&props=${madeUpLink('native--missing', [patches])}`,
  });
  await says('The link’s tone, unknown, formAction, dangerouslySetInnerHTML did not fit');
  expect(await props()).toEqual({ disabled: true, title: TEXT });
  expect(await panel.locator('[data-invalid]').count()).toBe(1);
});

test('an address that is written just as another story is chosen does not lead back', async () => {
  const { page, panel, control } = await open('everything--filled');
  await page.evaluate(() => {
    const { setTimeout: schedule } = window;
    window.held = [];
    window.setTimeout = (run, delay) =>
      delay >= 300 && delay < 500 ? -window.held.push(run) : schedule(run, delay);
  });
  await control('pay').selectOption('invoice');
  // The answer that allows an undo also brings the link.
  await expect.poll(() => panel.getByRole('button', { name: 'Undo' }).isEnabled()).toBe(true);
  const search = await page.getByRole('gridcell', { name: 'Empty' }).evaluate((item) => {
    item.click();
    for (const run of window.held.splice(0)) run();
    return location.search;
  });
  expect(search).toMatch(/^\?path=\/story\/everything--empty&.*props=/);
});
