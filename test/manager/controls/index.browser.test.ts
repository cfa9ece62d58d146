import { expect, test } from 'vitest';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();
const optionsOf = (select) => select.locator('option').allTextContents();

test('scalars keep their runtime types', async () => {
  const { control, shows, errors } = await open('everything--empty');
  expect(await control('text').getAttribute('placeholder')).toBe('Hello');
  await control('text').fill('2020-01-01T00:00:00.000Z');
  await control('count').fill('1.5');
  await control('count').press('ArrowUp');
  await control('flag').check();
  await control('at').fill('2030-05-17T12:30');
  await control('level').selectOption('High');
  await control('font').fill('cursive');
  await control('big').fill('9007199254740993');
  await shows({
    text: '2020-01-01T00:00:00.000Z',
    count: 2.5,
    flag: true,
    at: 'Date 2030-05-17T10:30:00.000Z',
    level: 10,
    font: 'cursive',
    big: '9007199254740993n',
  });
  expect(await control('font').evaluate(({ list }) => [...list.options].map(({ value }) => value))).toEqual([
    'serif',
    'mono',
  ]);
  await control('big').fill('2');
  await shows({ big: '2n' });
  expect(errors).toEqual([]);
});

test('half-typed input never reaches the story', async () => {
  const { control, shows, props } = await open('everything--filled');
  for (const text of ['-', '1e', '0x']) await control('count').fill(text);
  await control('anything').fill('{"a": ');
  await control('text').fill('after');
  await shows({ text: 'after', count: 1 });
  expect(await props()).not.toHaveProperty('anything');
  await control('anything').fill('');
  await control('anything').pressSequentially('{"a": [12]}');
  await shows({ anything: { a: [12] } });
});

test('a nested edit leaves functions, Maps and elements whole, and creates missing parents', async () => {
  const { control, shows, says, story } = await open('everything--filled');
  await control('user.address.city').fill('Oslo');
  await control('node').fill('other words');
  await control('style.color').fill('blue');
  await control('extra').fill('6');
  await control('point.1').fill('4');
  await shows({
    user: { name: 'A', greet: 'function', seen: 'Map a,1', address: { city: 'Oslo', tags: [] } },
    node: 'other words',
    element: 'element',
    style: { color: 'blue' },
    extra: 6,
    point: [0, 4],
  });
  expect([await control('user.seen').innerText(), await control('element').innerText()]).toEqual([
    'Map(1)',
    '<b />',
  ]);
  await story.getByText('Greet', { exact: true }).click();
  await says(/user\.greet\(\) → "hi"/);
});

test('records add, rename and remove keys', async () => {
  const { control, press, props } = await open('everything--filled');
  await press('Add to scores');
  await control('Key of scores.a').fill('b');
  await control('Key of scores.a').press('Enter');
  await control('Key of scores.a').fill('x.y');
  await control('Key of scores.a').press('Enter');
  await control('scores.x.y').fill('7');
  await press('Remove scores.b');
  await expect.poll(async () => JSON.stringify((await props()).scores)).toBe('{"x.y":7,"key":0}');
});

test('arrays add, duplicate, remove and reorder, and the focus follows', async () => {
  const { page, control, press, shows } = await open('everything--filled');
  await press('Add to items');
  await press('Duplicate items.1');
  await press('Expand items.2');
  await control('items.2.label').fill('copy');
  await press('Remove items.0');
  await press('Move items.2 up');
  await shows({ items: [{ id: 2, label: 'two' }, { id: 3 }, { id: 4, label: 'copy' }] });
  await expect.poll(() => page.evaluate(() => document.activeElement.ariaLabel)).toBe('Move items.1 up');
});

test('a recursive type opens as deep as one clicks', async () => {
  const { control, press, shows } = await open('everything--empty');
  expect(await control('chain.next.next.name').count()).toBe(0);
  await press('Expand chain.next.next');
  await press('Expand chain.next.next.next');
  await control('chain.next.next.next.name').fill('deep');
  await shows({ chain: { name: '', next: { name: '', next: { name: '', next: { name: 'deep' } } } } });
});

test('a $$xor drops, fills, keeps and restores fields', async () => {
  const { control, shows } = await open('everything--filled');
  expect([await optionsOf(control('pay')), await optionsOf(control('media'))]).toEqual([
    ['card', 'invoice'],
    ['Choose…', 'src', 'icon'],
  ]);
  await control('pay').selectOption('invoice');
  await shows({ pay: { by: 'invoice', days: 0, memo: 'shared' } });
  await control('pay.memo').fill('edited');
  await control('pay').selectOption('card');
  await control('media').selectOption('icon');
  await shows({ pay: { by: 'card', last: '42', memo: 'edited' }, media: { icon: '' } });
});

test('a switch right after a key keeps the text, which the panel has not drawn yet', async () => {
  const { control, shows } = await open('everything--filled');
  await control('pay.memo').evaluate((input) => {
    const select = document.querySelector('[aria-label="pay"]');
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(input, 'typed');
    input.dispatchEvent(new Event('input', { bubbles: true }));
    select.selectedIndex = 1;
    select.dispatchEvent(new Event('change', { bubbles: true }));
  });
  await shows({ pay: { by: 'invoice', days: 0, memo: 'typed' } });
});

test('props that are a union switch in one update', async () => {
  const { control, props, inPreview } = await open('union--one');
  await inPreview(() =>
    window.__STORYBOOK_ADDONS_CHANNEL__.on(
      'storyArgsUpdated',
      ({ args }) => (window.updates = [...(window.updates ?? []), args]),
    ),
  );
  await control('mode').selectOption('many');
  await expect.poll(() => inPreview(() => window.updates)).toEqual([{ id: 'u', mode: 'many', values: [] }]);
  await control('mode').selectOption('one');
  await expect.poll(props).toEqual({ id: 'u', mode: 'one', value: 'v' });
});

test('a $$union has a type switcher', async () => {
  const { control, shows } = await open('everything--empty');
  await control('width').fill('3');
  await shows({ width: 3 });
  await control('Type of width').selectOption({ index: 2 });
  await shows({ width: { max: 0 } });
  await control('Type of width').selectOption('number');
  await shows({ width: 3 });
});

test('a callback shows its types, is supplied only when asked for, and counts its calls', async () => {
  const { story, press, says, props, shows } = await open('everything--empty');
  expect(await props()).toEqual({ text: 'Hello' });
  await press('Expand onSave');
  await press('Expand draft');
  await says(/draft[^]*title[^]*returns/);
  await press('Listen to onSave');
  await shows({ onSave: 'function' });
  await story.getByText('Save', { exact: true }).click();
  await says(/1 call[^]*onSave\(\{ title: "T" \}\)/);
});

test('renders only a part of 1,000 props, 10,000 items and 5,000 members', async () => {
  const { panel, control, press, shows } = await open('large--huge');
  expect(await panel.locator('[data-row]').count()).toBeLessThan(150);
  await control('icon').fill('4321');
  expect(await panel.getByRole('option').allTextContents()).toEqual(['icon-4321']);
  await control('icon').press('Enter');
  await press('Add to rows');
  await control('rows.10000.id').fill('77');
  await control('Search props').fill('prop999');
  await control('prop999').fill('last');
  await shows({ icon: 'icon-4321', size: 10_001, last: { id: 77 }, prop999: 'last' });
});

test('a closed node is edited by its value and names `expand`, and a style object as CSS', async () => {
  const { control, press, shows, says, panel } = await open('closed--basic');
  await control('theme.gap').fill('3');
  await shows({ theme: { gap: 3 } });
  await says(/This type is closed \(deep in a package\).*expand/);
  expect(await panel.innerText()).not.toContain('Not fully known');

  await control('sx.width').fill('50%');
  await shows({ sx: { width: '50%' } });
  await control('sx.width').fill('1.5');
  await press('Add to sx');
  await expect.poll(() => panel.locator('datalist option[value="marginTop"]').count()).toBe(1);
  await control('Key of sx.key').fill('&:hover');
  await control('Key of sx.key').press('Enter');
  await press('Add to sx.&:hover');
  await shows({ sx: { width: 1.5, '&:hover': { key: '' } } });
});

test('a row’s memory and its reset follow its item, and a key that is taken is named', async () => {
  const { control, press, shows, says } = await open('blocks--basic');
  const text = (body) => ({ kind: 'text', body });
  await control('blocks.0').selectOption('image');
  for (const name of ['Move blocks.0 down', 'Collapse blocks', 'Expand blocks']) await press(name);
  await control('blocks.1').selectOption('text');
  await shows({ blocks: [text('second'), text('first')] });
  await press('Expand blocks.0');
  await control('blocks.0.body').fill('edited');
  await press('Reset blocks.0.body');
  await shows({ blocks: [text('second'), text('first')] });

  await control('Key of sizes.s').fill('m');
  await control('Key of sizes.s').press('Enter');
  await says('The key “m” is taken');
  await control('Key of sizes.s').fill('small');
  await control('Key of sizes.s').press('Enter');
  await shows({ sizes: { small: 1, m: 2 } });
});

test('a row that is found by its value stays while it is typed over', async () => {
  const { control, props } = await open('everything--filled');
  await control('Search props').fill('two');
  await control('items.1.label').selectText();
  await control('items.1.label').pressSequentially('other');
  await expect.poll(async () => (await props()).items[1].label).toBe('other');
});
