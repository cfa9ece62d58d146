import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect, inject, test } from 'vitest';
import { checked } from '../support/references.ts';
import { storybookOpener } from '../support/storybook-page.ts';

const open = storybookOpener();

test('reset, unset, null, undo and redo', async () => {
  const { page, panel, control, press, props, shows, lacks } = await open('everything--filled');
  const first = await props();
  await control('user.name').fill('B');
  await control('count').fill('2');
  expect(await panel.locator('[data-changed]').count()).toBe(3);
  await press('Reset user.name');
  await shows({ user: first.user, count: 2 });
  await press('Unset count');
  await lacks('count');
  await press('Set note to null');
  await shows({ note: null });
  await press('Undo');
  await page.keyboard.press('Control+z');
  await shows({ count: 2 });
  await lacks('note');
  await press('Redo');
  await lacks('count');
  await press('Reset all');
  await expect.poll(props).toEqual(first);
  await expect.poll(() => panel.locator('[data-changed]').count()).toBe(0);
});

test('values that do not fit are flagged on their rows, and counted on the tab', async () => {
  const { page, control, press, says } = await open('everything--wrong');
  const tab = () => page.getByRole('tab', { name: /^Props/ }).textContent();
  await press('Expand items.0');
  await says(/Expected number[^]*Required/);
  expect([await tab(), await control('items.0.id').getAttribute('aria-invalid')]).toEqual(['Props2', 'true']);
  await control('count').fill('3');
  await expect.poll(tab).toBe('Props1');
});

test('descriptions are Markdown with HTML and script links inert, and deprecation has its reason', async () => {
  const { panel, says } = await open('everything--empty');
  await says(/Plain bold <img src=x[^]*Deprecated:\s*Use text\./);
  expect([await panel.locator('img').count(), await panel.locator('a').allTextContents()]).toEqual([
    0,
    ['good'],
  ]);
});

test('search goes through the tree, by name and by description', async () => {
  const { panel, control, says } = await open('everything--empty');
  const inputs = () =>
    panel.locator('[data-row] input').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel));
  await control('Search props').fill('municipality');
  await expect.poll(inputs).toEqual(['user.address.city']);
  await control('Search props').fill('name');
  await expect.poll(inputs).toEqual(['user.name', 'chain.name']);
  await control('Search props').fill('nothing like it');
  await says(/No prop matches/);
});

test('inherited props are in a closed group, and subcomponents can be read', async () => {
  const native = await open('native--missing');
  expect(await native.control('disabled').count()).toBe(0);
  await native.press('Inherited from @types/react (1)');
  await native.control('disabled').check();
  await native.shows({ disabled: true });
  await native.says(/Also takes ButtonHTMLAttributes/);
  const { control, says } = await open('everything--empty');
  await control('Component to show').selectOption('Native');
  await says(/tone/);
});

test('copies the props, and downloads the Reference', async () => {
  const { page, press } = await open('everything--filled');
  const copied = async (label) => (await press(label), page.evaluate(() => navigator.clipboard.readText()));
  expect(JSON.parse(await copied('Copy as JSON')).user).toEqual({ name: 'A' });
  expect(await copied('Copy as story args')).toMatch(/^args: \{\n {2}text: "2020[^]*greet: fn\(\)/);
  const [download] = await Promise.all([page.waitForEvent('download'), press('Download Reference')]);
  expect(checked(JSON.parse(readFileSync(await download.path(), 'utf8'))).references[0].title).toBe(
    'Everything',
  );
});

test('the call log is bounded, safe with events and cycles, and can be cleared', async () => {
  const { panel, story, press, says } = await open('noisy--loud');
  await story.getByText(/^Fire/).click();
  await says(/onEvent\(click event on <button>, <button>, \{ self: .*threw TypeError: Refused/);
  await panel.getByRole('button', { name: /^Calls \(\d{4,}\)/ }).click();
  const lines = panel.getByLabel('Calls, newest first').locator('li');
  expect(await lines.allInnerTexts()).toEqual([
    expect.stringMatching(/^onEvent/),
    expect.stringMatching(/^renderCell\(4999\).* \d{4,}× while rendering$/),
  ]);
  await story.getByText(/^Fire/).evaluate((button) => Array.from({ length: 120 }, () => button.click()));
  await expect.poll(() => lines.count()).toBe(101);
  await press('Clear calls');
  await says(/Calls \(0\)/);
});

test('an edit that makes the story throw can be undone', async () => {
  const { control, press, story } = await open('fragile--fine');
  await control('text').fill('boom');
  await story.getByText('Exploded').first().waitFor();
  await press('Undo');
  await story.getByText('{"text":"fine"}').waitFor();
});

test('include, exclude and disable; and with no component the panel says what to do', async () => {
  const filtered = await open('everything--filtered');
  expect(await filtered.panel.locator('[data-row]').count()).toBe(2);
  const disabled = await open('everything--disabled', { waits: false });
  await disabled.shows({ text: 'Hello' });
  await expect.poll(() => disabled.page.getByRole('tab', { name: /^Props/ }).count()).toBe(0);
  const { control, says, shows } = await open('bare--no-component');
  await says(/This story has no component\. Set component/);
  await control('title').fill('b');
  await shows({ title: 'b' });
});

test('works by keyboard', async () => {
  const { page, control, shows, lacks } = await open('everything--filled');
  await control('count').focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  await lacks('count');
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('count');
  await page.keyboard.type('8');
  await shows({ count: 8 });
});

test.each([
  ['everything--filled', 'light', ''],
  ['everything--wrong', 'dark', ''],
  ['badge--rules', 'dark', '&panel=right'],
  ['large--huge', 'light', '&panel=right'],
  ['noisy--loud', 'light', ''],
])('axe finds no violation in %s, %s%s', async (id, colorScheme, query) => {
  const { page, panel, control } = await open(id, { colorScheme, query });
  if (id.startsWith('large')) await control('icon').click();
  if (id.startsWith('noisy')) await panel.getByRole('button', { name: /^Calls/ }).click();
  await page.evaluate(axe.source);
  const { violations, passes } = await panel.evaluate((element) => window.axe.run(element));
  expect(
    violations.map(({ id: rule, nodes }) => `${rule}: ${nodes[0].html} ${nodes[0].failureSummary}`),
  ).toEqual([]);
  expect(passes.length).toBeGreaterThan(5);
});

test('in a composed Storybook the panel follows the story’s ref, also where the ids are the same', async () => {
  const { page, control, shows } = await open('field--unbound', {
    prepare: (fresh) =>
      fresh.addInitScript((url) => {
        const other = { id: 'other', title: 'Other', url, type: 'server-checked' };
        Object.defineProperty(window, 'REFS', { get: () => ({ other }), set() {} });
      }, inject('storybookUrl')),
  });
  await control('value').fill('local');
  await shows({ value: 'local' });
  await page.evaluate(() => {
    history.pushState(
      {},
      '',
      location.search.replace('/story/', '/story/other_').replace(/&(args|props)=[^&]*/g, ''),
    );
    dispatchEvent(new PopStateEvent('popstate'));
  });
  await expect.poll(() => control('value').inputValue(), { timeout: 60_000 }).toBe('');
  await control('value').fill('theirs');
  await page.frameLocator('#storybook-ref-other').getByText('{"value":"theirs"}').waitFor();
  await shows({ value: 'local' });
});

test('a wrapper of a void element has no row for children', async () => {
  const { control, says } = await open('native--void');
  await says(/label\s*\*?\s+string/);
  expect(await control('Entry.label').count()).toBe(1);
  expect(await control('Entry.children').count()).toBe(0);
});
