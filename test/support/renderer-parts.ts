import { expect } from 'vitest';

/** The rows of Storybook's Controls for the story `parts--basic`: the category and the name of each, with the kind of its control. */
export async function controlsOf(open, url) {
  const { page } = await open('parts--basic', { url, waits: false });
  await page.getByRole('tab', { name: /^Controls/ }).click({ timeout: 90_000 });
  const table = page.locator('#storybook-panel-root .docblock-argstable');
  await table.getByText('size', { exact: true }).first().waitFor({ timeout: 90_000 });
  const rows = await table.locator('tbody tr').evaluateAll((all) => {
    let category = '';
    return all.flatMap((row) => {
      const name = row.cells[0].innerText.replace(/\*|^.*\n/g, '').trim();
      if (row.cells[0].querySelector('svg')) return ((category = name.toLowerCase()), []);
      const control = row.cells[row.cells.length - 1].querySelector('input, select, textarea, button');
      return [[`${category}: ${name}`, control && (control.innerText || control.type)]];
    });
  });
  await page.close();
  return rows;
}

/** What each renderer does in a way of its own. */
export const PARTS = {
  async 'web-components'(open, url) {
    const { story, control, press, panel, inPreview } = await open('parts--heard', { url });
    await control('icon-slot').fill('<i>Star</i>');
    await story.locator('kit-parts > i[slot=icon]').waitFor();
    await control('--gap').fill('7px');
    await expect.poll(() => story.locator('b').evaluate((one) => getComputedStyle(one).padding)).toBe('7px');
    await story.locator('b').click();
    await control('Call log')
      .getByRole('button', { name: /^Calls/ })
      .click();
    await expect.poll(() => panel.getByLabel('Calls, newest first').getByRole('listitem').count()).toBe(1);
    await press('Vary size');
    await story.locator('[data-variant]').nth(1).waitFor();
    expect(await inPreview(() => document.body.dataset.live)).toBe('0');
  },
  async svelte(open, url) {
    const { story, control, press, select } = await open('parts--basic', { url });
    await press('Listen to onDig');
    await control('label').fill('Dig');
    await story.getByText('Dig').click();
    await control('Call log')
      .getByRole('button', { name: /^Calls/ })
      .click();
    await control('Calls, newest first').getByText('onDig').waitFor();
    await select('field--basic');
    await press('Link onchange to value');
    await story.getByRole('textbox').fill('b');
    await story.getByRole('textbox').blur();
    await expect.poll(() => control('value').inputValue()).toBe('b');
  },
  async angular(open, url) {
    const { story, control } = await open('parts--bound', { url });
    await control('label').fill('Aliased');
    await story.getByText('Aliased').click();
    await expect.poll(() => control('open').isChecked()).toBe(true);
  },
};
