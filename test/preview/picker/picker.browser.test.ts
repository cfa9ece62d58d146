import { expect, test } from 'vitest';
import { storybookOpener } from '../../support/storybook-page.ts';

const open = storybookOpener();

async function openMenu() {
  const opened = await open('dropdown--basic');
  await opened.story.getByText('Account').click();
  await opened.story.getByRole('menu').waitFor();
  const label = () => opened.story.locator('[data-uniform-highlight]').allTextContents();
  const focused = () => opened.page.evaluate(() => document.activeElement.ariaLabel);
  const isPicking = () => opened.control('Pick an element').getAttribute('aria-pressed');
  return { ...opened, label, focused, isPicking };
}

test('an item of an open menu is picked and edited, and the story hears of nothing', async () => {
  const { page, story, control, press, label, focused, isPicking, says, requests, errors } = await openMenu();
  const loaded = requests.length;
  await press('Pick an element');
  await expect.poll(isPicking).toBe('true');
  expect(requests.length).toBeGreaterThan(loaded);
  await story.getByText('Profile').hover();
  await expect.poll(label).toEqual(['Item']);
  await story.getByText('Profile').click();
  await expect.poll(focused).toBe('Item.children');
  await page.keyboard.press('End');
  await page.keyboard.type(' page');
  await control('Item.tone').selectOption('Danger');
  await story.locator('[data-tone=danger]').getByText('Profile page').waitFor();
  await says('0 calls');
  expect([await label(), errors]).toEqual([[], []]);

  await story.getByText('Profile page').click();
  await story.getByRole('menu').waitFor({ state: 'detached' });
  await says('1 call');
});

test('the keyboard picks too, Escape ends it, and a row highlights its element', async () => {
  const { page, panel, story, control, label, focused, isPicking } = await openMenu();
  const start = async () => {
    await page.keyboard.press('Alt+p');
    await expect.poll(isPicking).toBe('true');
  };
  await start();
  await page.keyboard.press('Escape');
  await expect.poll(isPicking).toBe('false');
  await start();
  for (const [key, name] of [
    ['ArrowUp', 'Item#2'],
    ['ArrowUp', 'Exit'],
    ['ArrowUp', 'Menu.Arrow'],
    ['ArrowDown', 'Exit'],
  ]) {
    await page.keyboard.press(key);
    await expect.poll(label).toEqual([name]);
  }
  await page.keyboard.press('Enter');
  await expect.poll(focused).toBe('Exit.verb');
  // A helper and a package's tag have their types in a static build.
  await control('Exit.verb').selectOption('Leave');
  await story.getByText('Leave <now>').waitFor();
  await panel.getByText('Menu.Arrow').click();
  await expect.poll(label).toEqual(['Menu.Arrow']);
  await panel.getByText('Inherited from @radix-ui/react-primitive').click();
  await control('Menu.Arrow.asChild').waitFor();
});

test('Copy JSX gives the story with its edits, and Copy link opens on them', async () => {
  const { page, story, control, press, isPicking } = await openMenu();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await press('Pick an element');
  await expect.poll(isPicking).toBe('true');
  await story.getByText('Profile').click();
  await control('Item.tone').selectOption('Plain');
  await control('Item.children').fill('Me & "you"');
  await control('dir').selectOption('rtl');
  await story.locator('[dir=rtl]').getByText('Me & "you"').waitFor();
  await press('Copy JSX');
  await expect.poll(clipboard).toBe(`<Dropdown dir="rtl">
  <Trigger>Account</Trigger>
  <Content>
    <Item icon={Dot} onSelect={() => {}} tone={Tone.Plain}>
      {"Me & \\"you\\""}
    </Item>
    <Menu.Arrow />
    <Item tone={Tone.Danger}>{"Log out <now>"}</Item>
  </Content>
</Dropdown>`);

  await press('Copy link');
  await expect.poll(clipboard).toContain('props=');
  await page.goto(await clipboard());
  await expect.poll(() => control('Item.children').inputValue()).toBe('Me & "you"');
});

test('a docs page has a table for each of the project’s own parts', async () => {
  const { story } = await open('dropdown--docs', { waits: false });
  await expect
    .poll(() => story.getByRole('tab').allTextContents(), { timeout: 60_000 })
    .toEqual(['Dropdown', 'Item', 'Trigger', 'Content']);
  await story.getByRole('tab', { name: 'Item' }).click();
  await story.getByRole('cell', { name: 'tone', exact: true }).waitFor();
});
