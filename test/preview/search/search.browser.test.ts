import { expect, test } from 'vitest';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();

async function searched({ panel, press }) {
  await press('Find failures');
  const status = panel.getByRole('status').filter({ hasText: /Tried \d+ sets of props/ });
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
  await says(/Tried \d+ sets? of props/);
});
