import { expect, inject, test } from 'vitest';
import { REPOSITORY } from '../support/project.ts';
import { checked } from '../support/references.ts';
import { storybookOpener } from '../support/storybook-page.ts';

const open = storybookOpener();

test('identity, memo, effects, clones, frozen args, refs, private fields and components are as without the addon', async () => {
  const { control, story, shows, errors } = await open('delicate--intact');
  await shows({ label: 'a', broken: [] });
  await control('label').fill('b');
  await shows({ label: 'b', broken: [], hasRef: true });
  expect([await story.getByLabel('renders').textContent(), errors]).toEqual(['1', []]);
});

test('cyclic args render whole, and can be edited', async () => {
  const { control, shows } = await open('bare--cyclic');
  await shows({ name: 'a', isWhole: true });
  await control('cycle.name').fill('b');
  await shows({ name: 'b' });
});

test('a story that changes its args while rendering keeps that to itself', async () => {
  const { control, story, shows } = await open('field--mutating');
  await shows({ value: '!' });
  await story.getByTestId('props').click();
  await shows({ value: '!!' });
  expect(await control('value').inputValue()).toBe('');
});

test('the build holds the export document, and no path of this machine', async () => {
  const text = await (await fetch(`${inject('storybookUrl')}/uniform-props.json`)).text();
  expect(checked(JSON.parse(text)).references.map(({ title }) => title)).toEqual(
    expect.arrayContaining(['Everything', 'EventBadge']),
  );
  expect(text).not.toContain(REPOSITORY);
});

test('a page loads only the References that it shows, and no library that they do not need', async () => {
  const { requests, says } = await open('cart--unnamed');
  await says('nothing to edit');
  const texts = await Promise.all(
    requests
      .filter((url) => url.includes('/uniform-props/types/'))
      .map(async (url) => (await fetch(url)).json()),
  );
  expect(texts.flatMap(({ title }) => title ?? [])).toEqual(['CartPage']);
  expect(requests.filter((url) => /jsep|jmespath|regexpp/.test(url))).toEqual([]);
});
