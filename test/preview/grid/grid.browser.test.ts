import { expect, test } from 'vitest';
import { cellsIn, frameOfCell, storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();

test('rows vary the canvas, and each cell has its decorators, its state and its own errors', async () => {
  const { page, story, control, press, says, errors } = await open('chip--basic');
  const cells = cellsIn(story);
  await press('Vary size');
  await expect.poll(cells).toEqual(['s', 'm', 'l'].map((size) => [{ size }, `Chip ${size} calm 0`]));
  await frameOfCell(story, 1).getByRole('region', { name: 'Frame' }).getByText('Chip m calm 0').click();
  await says('Calls (1)');
  await control('label').fill('New');
  await expect
    .poll(async () => (await cells()).map(([, text]) => text))
    .toEqual(['New s calm 0', 'New m calm 1', 'New l calm 0']);

  await press('Vary tone');
  await expect
    .poll(async () => (await cells()).slice(4))
    .toEqual([
      [{ size: 'l', tone: 'calm' }, 'New l calm 0'],
      [{ size: 'l', tone: 'loud' }, 'Too <b>much</b>'],
    ]);
  await expect
    .poll(() =>
      Buffer.from(new URL(page.url()).searchParams.get('props')?.slice(2) ?? '', 'base64url').toString(),
    )
    .toContain('tone');
  const copy = await open('chip--basic', { query: page.url().replace(/^[^&]*/, '') });
  await expect.poll(cellsIn(copy.story)).toEqual(await cells());
  await expect
    .poll(() =>
      copy.inPreview(() => [window.__STORYBOOK_PREVIEW__.currentRender.phase, document.body.className]),
    )
    .toEqual(['finished', expect.not.stringContaining('error')]);

  await story.getByRole('button', { name: 'size: m, tone: loud' }).click();
  await expect.poll(() => story.locator('#storybook-root').textContent()).toBe('New m loud 0');
  await press('Undo');
  await expect.poll(async () => (await cells()).length).toBe(6);
  await press('Reset all');
  await expect.poll(() => story.locator('#storybook-root').textContent()).toBe('Chip s calm 0');
  expect(errors).toEqual([]);
});

test('a story can be a grid, in pages and in docs, and a wrong path is named', async () => {
  const { story, panel, select, says } = await open('chip--all');
  const count = () => story.locator('[data-variant]').count();
  await expect.poll(count).toBe(6);
  expect(await panel.getByRole('button', { name: /^Vary/, pressed: true }).count()).toBe(2);
  await select('chip--misspelt');
  await says('sise of Chip cannot vary: there is no such prop');
  await story.getByText('Chip s calm 0').waitFor();

  await select('sum--table');
  await expect.poll(count).toBe(100);
  await story.getByRole('button', { name: 'Next page' }).click();
  await expect.poll(async () => (await cellsIn(story)()).at(-1)).toEqual([{ left: 10, right: 10 }, '20']);
  expect(await count()).toBe(21);

  await select('chip--docs');
  await expect.poll(count).toBe(3);
  await story.getByRole('link', { name: 'size: l' }).click();
  await expect
    .poll(() =>
      story
        .locator('#storybook-root')
        .textContent()
        .catch(() => ''),
    )
    .toBe('Chip l calm 0');
});

test('an element varies, and each cell shows what play opens in it', async () => {
  const { story, press, select, control } = await open('parts--opened');
  const opened = ['left', 'right'].map((hinge) => [
    { 'Lid.hinge': hinge },
    expect.stringMatching(`${hinge} Inside$`),
  ]);
  await press('Vary Lid.hinge');
  await expect.poll(cellsIn(story)).toEqual(opened);
  const isInside = async () => {
    const [cell, menu] = await Promise.all(
      [story.locator('[data-variant]').last(), frameOfCell(story, 1).getByRole('menu')].map((one) =>
        one.boundingBox(),
      ),
    );
    return menu.y > cell.y && menu.y + menu.height < cell.y + cell.height;
  };
  await expect.poll(isInside).toBe(true);

  await select('parts--inner');
  await story.locator('#storybook-root > button').click();
  await story.getByRole('menu').waitFor();
  await control('Lid.hinge').selectOption('right');
  await story.getByRole('menu').getByText('right').waitFor();

  await select('parts--hinges');
  await expect.poll(cellsIn(story)).toEqual(opened);
});

test('a lasting grid whose cells share a group of radio buttons gets frames, and each is prepared', async () => {
  const { story } = await open('rash--all');
  for (const at of [0, 1])
    await frameOfCell(story, at).getByRole('radio', { name: 'Ada', checked: true }).waitFor();
});
