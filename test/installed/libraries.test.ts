import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun, startStorybook } from '../../scripts/storybook-process.mjs';
import { storybookOpener } from '../support/storybook-page.ts';
import { CARD, installProject, mainFile, reactPackages, storybookPackages } from '../support/user-project.ts';
import { WRAPPERS } from '../support/wrappers.ts';

// `npm test` wraps MUI. `npm run test:libraries` wraps all three.
const hasAll = import.meta.env.MODE === 'all';
const wrappers = hasAll ? Object.values(WRAPPERS) : [WRAPPERS.mui];
const open = storybookOpener();
let project;

beforeAll(async () => {
  project = await installProject(
    Object.assign(
      { ...storybookPackages('11'), ...reactPackages('19'), vite: '8', '@vitejs/plugin-react': '6' },
      ...wrappers.map(({ packages }) => packages),
    ),
    Object.assign(
      {
        'tsconfig.json': CARD['tsconfig.json'],
        'vite.config.mjs': CARD['vite.config.mjs'],
        '.storybook/main.ts': mainFile(),
      },
      ...wrappers.map(({ files }) => files),
    ),
  );
});
afterAll(() => project.remove());

const SERVERS = {
  development: () => startStorybook(project.root),
  async 'a static build'() {
    await mustRun('storybook build --quiet', project.root);
    return serve(path.join(project.root, 'storybook-static'), '/sub/path');
  },
};

const styleOf = (element, name) =>
  element.evaluate((node, property) => getComputedStyle(node)[property], name);
const firstRows = (panel, count) =>
  panel
    .locator('[data-row] > :first-child')
    .evaluateAll((rows, most) => rows.slice(0, most).map((row) => row.textContent), count);

describe.each(Object.keys(SERVERS))('in %s', (kind) => {
  let server;
  beforeAll(async () => void (server = await SERVERS[kind]()));
  afterAll(() => server.stop());

  /** Opens a story, and waits for a control that only its types give it. */
  async function openTyped(id, unsetProp) {
    const opened = await open(id, { url: server.url });
    await opened.control(unsetProp).waitFor({ timeout: 90_000 });
    return opened;
  }

  test("MUI: an own prop, an enum in a package's object, and `sx` as CSS", async () => {
    const { control, press, story, panel, errors } = await openTyped('toast--basic', 'tone');
    const toast = story.getByTestId('toast');
    expect(await firstRows(panel, 2)).toEqual(['text*', 'tone']);

    await control('tone').selectOption('loud');
    await expect.poll(() => toast.innerText()).toBe('SAVED');
    await control('anchorOrigin.vertical').selectOption('top');
    await expect.poll(() => toast.getAttribute('class')).toContain('anchorOriginTopLeft');
    await control('sx.width').fill('320');
    await expect.poll(() => styleOf(toast, 'width')).toBe('320px');
    await press('Add to sx');
    await control('Key of sx.key').fill('opacity');
    await control('Key of sx.key').press('Enter');
    await control('sx.opacity').fill('0.5');
    await expect.poll(() => styleOf(toast, 'opacity')).toBe('0.5');

    await control('Search props').fill('aria-label');
    await control('aria-label').pressSequentially('News');
    await expect.poll(() => toast.getAttribute('aria-label')).toBe('News');
    expect(errors).toEqual([]);
  });

  test.runIf(hasAll)(
    'Chakra: a variant, `css`, and a style prop and an attribute found by search',
    async () => {
      const { control, story, panel, errors } = await openTyped('action--basic', 'busy');
      const action = story.getByTestId('action');
      expect(await firstRows(panel, 2)).toEqual(['label*', 'busy']);

      await control('label').fill('Go');
      await expect.poll(() => action.innerText()).toBe('Go');
      expect(await control('variant').locator('option').allTextContents()).toContain('ghost');
      await control('css.marginTop').fill('12px');
      await expect.poll(() => styleOf(action, 'marginTop')).toBe('12px');
      await control('Search props').fill('bg');
      await control('bg').fill('rgb(1, 2, 3)', { timeout: 60_000 });
      await expect.poll(() => styleOf(action, 'backgroundColor')).toBe('rgb(1, 2, 3)');
      await control('Search props').fill('disabled');
      await control('disabled').check();
      await expect.poll(() => action.isDisabled()).toBe(true);
      expect(errors).toEqual([]);
    },
  );

  test.runIf(hasAll)("TanStack Table: a column's header", async () => {
    const { control, press, story, errors } = await openTyped('crew--basic', 'Type of columns.0');
    await press('Expand columns.0');
    await control('columns.0.header').fill('Who');
    await expect.poll(() => story.locator('#storybook-root th').innerText()).toBe('Who');
    expect(errors).toEqual([]);
  });
});

test('a build ships each table of inherited props once', () => {
  const folder = path.join(project.root, 'storybook-static/uniform-props/tables');
  const tables = readdirSync(folder).map((name) => readFileSync(path.join(folder, name), 'utf8'));
  expect(tables.filter((text) => text.includes('"aria-braillelabel"'))).toHaveLength(1);
});
