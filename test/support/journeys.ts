import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect } from 'vitest';
import { ADDON } from './user-project.ts';

// What a user does in any Storybook that has the Card and the Badge of `user-project.ts`.

export async function editsNestedProp(open, url) {
  const opened = await open('card--basic', { url });
  await opened.control('user.address.city').fill('Oslo');
  await opened.shows({ city: 'Oslo', greeting: 'hello' });
  await opened.says(/User[^]*user\.greet\(\) → "hello"/);
  const { references } = await (await fetch(`${url}/uniform-props.json`)).json();
  expect(references.map(({ canonical }) => canonical)).toContain('src/Card.tsx#Card');
  return opened;
}

/** Goes on from `editsNestedProp`. */
export async function editsLast({ control, press, shows, says, page, inPreview }, root) {
  const file = path.join(root, 'src/Card.stories.tsx');
  const [before, city] = [readFileSync(file, 'utf8'), 'Å & "b"'];
  const link = () =>
    atob(
      (new URL(page.url()).searchParams.get('props') ?? '')
        .slice(2)
        .replaceAll('-', '+')
        .replaceAll('_', '/'),
    );
  await control('user.address.city').fill(city);
  await expect.poll(link).toContain('&');
  await page.reload();
  await page.getByRole('tab', { name: /^Props/ }).click();
  await shows({ city, greeting: 'hello' });

  await press('Save to story file');
  await says('Saved to src/Card.stories.tsx');
  expect(readFileSync(file, 'utf8')).toBe(before.replace('Bergen', city));
  const firstCity = () => window.__STORYBOOK_PREVIEW__.currentRender.story.initialArgs.user.address.city;
  await expect.poll(() => inPreview(firstCity)).toBe(city);
  await shows({ city, greeting: 'hello' });
  await expect.poll(() => page.url()).not.toContain('props=');

  // The panel shows the old file's value until it hears of the new one, and that change would move the caret.
  await expect.poll(() => control('user.address.city').inputValue()).toBe(city);
  await control('user.address.city').fill('Lima');
  await press('Save as new story');
  await control('Name of the new story').fill('Far away');
  // As when the write reloads the preview at once: it never hears the answer.
  await expect.poll(() => inPreview(() => location.search)).toMatch(/props=2/);
  await inPreview((addon) => {
    const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
    channel.on(`${addon}/save-request`, () => {
      channel.removeAllListeners(`${addon}/save-response`);
      sessionStorage.setItem('address when saving', location.search);
    });
  }, ADDON);
  await press('Create story');
  await expect.poll(() => page.url()).toContain('card--far-away');
  await shows({ city: 'Lima', greeting: 'hello' });
  expect(await page.evaluate(() => sessionStorage.getItem('address when saving'))).not.toMatch(
    /props=|args=/,
  );
  expect(readFileSync(file, 'utf8')).toContain(before.replace('Bergen', city));
}

/** Storybook's own tables have our reading, and the story has no arg that it would lack without us. */
export async function feedsDocgen(open, url) {
  const { page, story, shows, select, control } = await open('badge--basic', {
    url,
    query: '&args=onPick:1',
  });
  await control('tone').waitFor({ timeout: 60_000 });
  await shows({ names: [] });
  const radios = (within) =>
    within
      .locator('.docblock-argstable input[type="radio"]')
      .evaluateAll((all) => all.map((radio) => radio.parentElement.textContent));
  await page.getByRole('tab', { name: /^Controls/ }).click();
  await expect.poll(() => radios(page)).toEqual(['warm', 'cold', 'calm']);

  await select('badge--docs');
  await expect.poll(() => radios(story), { timeout: 60_000 }).toEqual(['warm', 'cold', 'calm']);
  await story
    .locator('.docblock-argstable tr', { hasText: 'As written.' })
    .getByText('{ name: string }')
    .click();
  await story.getByText('// Their name.').waitFor();
  await expect.poll(() => story.locator('[data-narrow]').innerText()).toMatch(/owner[^]*name[^]*Their name/);
  await page.close();
}

/** What a build tells agents of the Badge: its docgen, or its entry in the manifest. */
export function manifestEntry(output) {
  const file = ['services/core/docgen/badge.json', 'manifests/components.json']
    .map((name) => path.join(output, name))
    .find(existsSync);
  return file && JSON.parse(readFileSync(file, 'utf8')).components.badge;
}
