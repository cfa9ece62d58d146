import { expect, test } from 'vitest';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();

async function searched({ panel, press }) {
  await press('Find failures');
  const status = panel.getByRole('status').filter({ hasText: /Tried \d+ sets? of props/ });
  await status.waitFor({ timeout: 80_000 });
  const items = panel.getByRole('list', { name: 'Failures' }).getByRole('listitem');
  return {
    status: await status.textContent(),
    failures: (await items.allTextContents()).map((text) => text.replace(/Show$/, '')).toSorted(),
  };
}

test('each planted fault is found once, with its least change, and the story is left as it was', async () => {
  const opened = await open('report--planted');
  const { page, panel, story, press, says, inPreview, errors, requests } = opened;
  await says('Calls (1)');
  const state = () => [
    document.body.innerHTML,
    window.__STORYBOOK_PREVIEW__.currentRender.story.initialArgs.onShown.mock.calls.length,
  ];
  const before = await inPreview(state);
  const found = await searched(opened);
  expect(found).toEqual({
    status: 'Tried 300 sets of props',
    failures: [
      /^isLive = true A render loop/,
      /^note = undefined Shows undefined in “Note: undefined”$/,
      /^rows = \[\] TypeError: .*'name'/,
      /^status = 'closed', isCompact = true Error: No room$/,
      /^status = 'lost' TypeError: .*'text'/,
      /^total = 0 Shows NaN$/,
      /^view = \{ kind: 'chart', points: \[\] \} TypeError: Reduce of empty array/,
    ].map((pattern) => expect.stringMatching(pattern)),
  });
  expect(await inPreview(state)).toEqual(before);
  await says('Calls (1)');
  expect(await panel.getByRole('button', { name: 'Undo' }).getAttribute('aria-disabled')).toBe('true');
  expect([errors, requests.filter((url) => !url.startsWith(new URL(page.url()).origin))]).toEqual([[], []]);
  expect(await searched(opened)).toEqual(found);

  const show = (text) =>
    panel.getByRole('listitem').filter({ hasText: text }).getByRole('button', { name: 'Show' }).click();
  await show('rows = []');
  await story
    .locator('#error-message')
    .getByText(/'name'/)
    .waitFor();
  await show('total = 0');
  await story.getByText('NaN').waitFor();
  await expect.poll(() => page.url()).toContain('props=');
  await press('Undo');
  await press('Undo');
  await expect
    .poll(() => story.getByTestId('report').locator('p').allTextContents())
    .toEqual(['One', '1', 'Open', '1']);
  await press('Redo');
  await press('Close');
  expect((await searched(opened)).status).toMatch(/^The story already fails: TypeError/);
});

test('a sound component has no finding, the settings narrow a search, and it can be stopped', async () => {
  const opened = await open('report--unbroken');
  const { select, press, says, panel } = opened;
  expect(await searched(opened)).toEqual({ status: 'No failures. Tried 300 sets of props', failures: [] });
  await select('report--narrowed');
  await panel.getByRole('list', { name: 'Failures' }).waitFor({ state: 'detached' });
  expect(await searched(opened)).toEqual({
    status: 'Tried 90 sets of props',
    failures: [expect.stringMatching(/^status = 'lost'/)],
  });
  await select('report--endless');
  await panel.getByRole('list', { name: 'Failures' }).waitFor({ state: 'detached' });
  await press('Find failures');
  await says(/Trying \d+ of 1000000/);
  await press('Stop');
  await says(/The search was stopped\. Tried \d+ sets? of props/);
});

test('a try sends nothing, opens nothing and leaves nothing, and is prepared as the story is', async () => {
  const opened = await open('rash--basic');
  const { page, inPreview, story } = opened;
  const seen = [];
  page.context().on('request', (request) => /orders|login/.test(request.url()) && seen.push(request.url()));
  page.on('dialog', (dialog) => (seen.push('dialog'), dialog.dismiss()));
  await story.getByText('Ada').waitFor();
  const state = () => [
    // Vite leaves one of these for each part of the addon that is loaded.
    document.documentElement.outerHTML.replace(/<link rel="modulepreload"[^>]*>/g, ''),
    location.href,
    history.length,
    Object.keys(localStorage),
    document.cookie,
    document.querySelector('input').checked,
  ];
  const before = await inPreview(state);
  expect(await searched(opened)).toEqual({
    status: expect.stringMatching(
      /^Tried \d+ sets of props\. It tries to leave the page with isRash = true; isAway = true\. Not reached: what follows DELETE \S+\/orders, which a try does not send$/,
    ),
    failures: [],
  });
  expect([await inPreview(state), seen]).toEqual([before, []]);
});

test('a mocked request is answered, and one that the mock passes on does not leave', async () => {
  const opened = await open('basket--basic');
  await opened.story.getByText('TEA').waitFor();
  const answered = [];
  opened.page
    .context()
    .on('response', (response) => response.url().includes('unmocked') && answered.push(response.status()));
  expect([(await searched(opened)).failures, answered]).toEqual([
    [expect.stringMatching(/^isShort = true TypeError/)],
    [],
  ]);
});

test('the status and a cell name the request that a story waits for in vain', async () => {
  const opened = await open('parts--waiting');
  expect((await searched(opened)).status).toMatch(
    /^Tried \d sets of props\. Not reached: what follows POST \S+\/feed, .*\. The story’s play was not run$/,
  );
  await opened.press('Vary Feed.isDense');
  await expect.poll(() => opened.story.getByText(/It waits for POST \S+\/feed/).count()).toBe(2);
});

test('elements are searched, one that never renders is named, and rules of the DOM are no findings', async () => {
  const opened = await open('parts--closed');
  expect(await searched(opened)).toEqual({
    status: 'Tried 60 sets of props. Not reached: Note',
    failures: [/^Log\.lines = \[\] TypeError/, /^Log\.range\.1 = \d TypeError/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  });
  await opened.panel.getByRole('button', { name: 'Show' }).first().click();
  await opened.story
    .locator('#error-message')
    .getByText(/length/)
    .waitFor();
});

test('text that does not fit and too little contrast are found, by the story’s own a11y parameters', async () => {
  const opened = await open('parts--looks');
  const spills = "Plate.size = 'tiny' The text “A name plate” spills out of its box";
  expect((await searched(opened)).failures).toEqual([
    expect.stringMatching(/^Plate\.ink = 'straw' .*\(color-contrast\)$/),
    spills,
  ]);
  await opened.select('parts--lenient');
  await opened.panel.getByRole('list', { name: 'Failures' }).waitFor({ state: 'detached' });
  expect((await searched(opened)).failures).toEqual([spills]);
  await opened.select('parts--faint');
  await opened.panel.getByRole('list', { name: 'Failures' }).waitFor({ state: 'detached' });
  expect((await searched(opened)).failures).toEqual([expect.stringMatching(/^Hint\.ink = 'yellow' /)]);
});

test('a try that freezes the tab is named in the next one', async () => {
  const { page, control } = await open('parts--frozen');
  const context = page.context();
  const watcher = await context.newPage();
  await watcher.goto(new URL('index.json', page.url()).href);
  await control('Find failures').click({ noWaitAfter: true });
  await expect.poll(() => watcher.evaluate(() => Object.values(localStorage).join())).toContain('count = -1');
  await page.close();
  const again = await open('parts--frozen', { context });
  await again.says(/Pairs\.count = -1\s+It froze the tab[^]*The search was stopped/);
});
