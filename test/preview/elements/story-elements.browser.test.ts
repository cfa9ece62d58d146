import { expect, test } from 'vitest';
import { decode } from '../../../src/values/wire.ts';
import { madeUpLink } from '../../support/edits.ts';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();

const partsIn = (story) => () =>
  story
    .getByTestId('part')
    .evaluateAll((all) => all.map((part) => ({ ...JSON.parse(part.dataset.props), text: part.textContent })));

/** The link of a page, once it holds this text. */
async function linkOf(page, text) {
  const link = () => new URL(page.url()).searchParams.get('props') ?? '';
  await expect.poll(() => Buffer.from(link().slice(2), 'base64url').toString()).toContain(text);
  return link();
}

test('the outline has each written component, and an edit acts as its attribute would', async () => {
  const { page, panel, story, control, press, says, errors } = await open('sheet--tree');
  const parts = partsIn(story);
  const outline = panel.getByRole('region', { name: 'Elements' });
  await expect
    .poll(() =>
      outline
        .getByRole('button', { name: /^Expand/ })
        .evaluateAll((all) => all.map((one) => one.ariaLabel.slice(7))),
    )
    .toEqual([
      'Part',
      'Part#2',
      'Menu.Item',
      'StarIcon',
      'Counter',
      'Part#3',
      'Part#4',
      'Remembered',
      'Part#5',
    ]);
  expect(await outline.textContent()).toMatch(/Sheet takes the args.*Part "Open".*Menu.Item "Star"/);
  await story.getByText('Clicked 0').click();

  await press('Expand Part');
  await control('Part.side').selectOption('left');
  await control('Part.children').fill('Close <now>');
  await press('Expand Part#2');
  await says(/From the expression \{ color, gap: 1 \}/);
  await control('Part#2.look.gap').fill('4');
  await press('Expand Part#4');
  await press('Unset Part#4.side');
  const edited = [
    { side: 'left', text: 'Close <now>' },
    { look: { color: 'red', gap: 4 }, text: '' },
    { look: { color: 'blue', gap: 4 }, text: '' },
    { count: 1, text: 'Counter' },
    { text: 'Footer' },
    { text: 'Remembered' },
  ];
  await expect.poll(parts).toEqual(edited);
  await story.getByText('Clicked 1').waitFor();

  const copy = await open('sheet--tree', { query: `&props=${await linkOf(page, '[["side"]]')}` });
  await expect.poll(partsIn(copy.story)).toEqual(edited);

  await press('Undo');
  await expect.poll(async () => (await parts())[4]).toEqual({ side: 'left', text: 'Footer' });
  await press('Reset Part');
  await expect.poll(async () => (await parts())[0]).toEqual({ side: 'right', text: 'Open' });
  await press('Expand Part#5');
  await control('Part#5.count').fill('7');
  await expect.poll(async () => (await parts())[5]).toEqual({ count: 7, text: 'Remembered' });
  await press('Reset all');
  await expect
    .poll(async () => (await parts()).map(({ look, count }) => look?.gap ?? count))
    .toEqual([undefined, 1, 1, 1, undefined, undefined]);
  expect(errors).toEqual([]);
});

test('a row follows its expression until an edit overrides it, and calls are logged', async () => {
  const { story, control, press, says } = await open('sheet--tree');
  const count = async () => (await partsIn(story)())[3].count;
  await press('Expand Part#3');
  await story.getByText('More').click();
  await expect.poll(() => control('Part#3.count').inputValue()).toBe('2');
  await control('Part#3.count').fill('3');
  await control('Part#3.count').fill('2');
  await says('Overrides the expression count');
  await story.getByText('More').click();
  await story.getByText('Open').click();
  await says(/Part\.onPick\(undefined\) → "picked"/);
  expect(await count()).toBe(2);
  await press('Reset Part#3.count');
  await expect.poll(count).toBe(3);

  await story.getByTestId('part').nth(1).dispatchEvent('click');
  await says(/Part#2\.onPick\(undefined\)/);
  await press('Listen to Part#3.onPick');
  await says('0 calls');
  await expect
    .poll(async () => (await story.getByText('Counter').click(), control('Call log').innerText()))
    .toContain('Part#3.onPick(3)');
});

test('search finds rows in closed groups, inherited ones too, and a package’s tag has its types', async () => {
  const { story, panel, control, press } = await open('sheet--tree');
  await control('Search props').fill('disabled');
  await control('Menu.Item.disabled').check();
  await expect.poll(() => story.getByRole('button', { name: 'Star' }).isDisabled()).toBe(true);
  expect(await panel.getByRole('button', { name: /^(?:Expand|Collapse) Part/ }).count()).toBe(0);
  await control('Search props').fill('');
  await press('Expand StarIcon');
  await control('StarIcon.color').waitFor();
  await control('StarIcon.size').fill('30');
  await press('Expand Menu.Item');
  await control('Menu.Item.children').fill('Moon');
  await expect
    .poll(() => story.getByRole('button', { name: 'Moon' }).locator('svg').getAttribute('width'))
    .toBe('30');
});

test('an element in an arg continues its path, and its edit follows a moved item', async () => {
  const { story, control, press, select } = await open('sheet--in-args');
  const sizes = () => story.getByTestId('icon').allTextContents();
  await control('icon.size').fill('20');
  await press('Expand tabs.1');
  await press('Expand tabs.1.label');
  await control('tabs.1.label.size').fill('9');
  await expect.poll(sizes).toEqual(['20', '1', '9']);
  await press('Move tabs.1 up');
  await expect.poll(sizes).toEqual(['20', '9', '1']);
  await expect.poll(() => control('tabs.0.label.size').inputValue()).toBe('9');
  await press('Expand Part');
  await control('Part.children').fill('Edited');
  await story.getByText('Edited').waitFor();

  await select('sheet--as-function');
  await expect.poll(() => control('Part.children').inputValue()).toBe('Alone');
  await select('sheet--in-args');
  await story.getByText('Edited').waitFor();
});

test('a link gives an element nothing that could run, and names an edit that has no place', async () => {
  const { page, control } = await open('sheet--tree');
  await control('Search props').fill('value');
  await control('Menu.Item.value').fill('found');
  const [, place] = decode(Buffer.from((await linkOf(page, 'found')).slice(2), 'base64url').toString());
  const set = (values) => Object.entries(values).map(([name, value]) => ({ path: [name], value }));
  const link = madeUpLink(
    'sheet--tree',
    [
      set({
        title: 'safe',
        formAction: 'javascript:alert(1)',
        dangerouslySetInnerHTML: { __html: '<img>' },
        value: 5,
      }),
      { name: place.name, marks: place.marks },
    ],
    [set({ side: 'left' }), { name: 'Gone', marks: ['a', 'b', 'c', 'd'] }],
  );
  const { story, says } = await open('sheet--tree', { query: `&props=${link}` });
  await says(
    /Gone\.side are left out.*Menu\.Item\.formAction, Menu\.Item\.dangerouslySetInnerHTML, Menu\.Item\.value did not fit/,
  );
  expect(
    await story.getByRole('button', { name: 'Star' }).evaluate((one) => [one.getAttributeNames(), one.value]),
  ).toEqual([['value', 'title'], 'a']);
});

test.each([
  ['bag--basic', '', ['a', 'b']],
  ['sheet--collections', 'Bag.', ['a']],
])('a Map and a Set are edited like a record and an array (%s)', async (id, prefix, tags) => {
  const { page, control, press, shows, props } = await open(id);
  await press(`Add to ${prefix}tags`);
  await control(`${prefix}tags.${tags.length}`).fill('c');
  await control(`${prefix}stock.pears.left`).fill('5');
  await control(`Key of ${prefix}stock.pears`).fill('plums');
  await press(`Add to ${prefix}sizes`);
  await shows({
    kinds: ['Set', 'Map', 'Set'],
    tags: [...tags, 'c'],
    stock: [['plums', { left: 5 }]],
    sizes: ['m'],
  });
  const copy = await open(id, { query: `&props=${await linkOf(page, 'sizes')}` });
  await expect.poll(copy.props).toEqual(await props());
});

test('an item that is added to an element keeps its row, and so the focus, while it is typed into', async () => {
  const { page, control, press, shows } = await open('sheet--collections');
  await press('Add to Bag.tags');
  await control('Bag.tags.1').focus();
  for (const text of ['x', 'xy', 'xyz']) {
    await page.keyboard.type(text.at(-1));
    await shows({ tags: ['a', text] });
    await linkOf(page, `"${text}"`);
  }
});
