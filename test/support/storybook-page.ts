import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';

/** Storybook's own stores throw this when a busy machine boots slowly. The addon has none. */
const SLOW_BOOT = 'Timed out waiting for leader state for UniversalStore';

/** Gives a test file a browser, and the function that opens a story in it with the Props panel showing. */
export function storybookOpener() {
  let browser;
  beforeAll(async () => void (browser = await chromium.launch(launchOptions())));
  afterAll(() => browser.close());

  return async function open(
    id,
    { url = inject('storybookUrl'), query = '', colorScheme = 'light', waits = true, prepare, context } = {},
  ) {
    context ??= await browser.newContext({
      viewport: { width: 1400, height: 1000 },
      colorScheme,
      timezoneId: 'Europe/Oslo',
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    const page = await context.newPage();
    onTestFinished(() => context.close());
    page.setDefaultTimeout(15_000);
    const errors = [];
    page.on('pageerror', ({ message }) => {
      if (!message.startsWith(SLOW_BOOT)) errors.push(message);
    });
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await prepare?.(page);
    await page.goto(
      `${url}/?path=/${id.endsWith('--docs') ? 'docs' : 'story'}/${id}&addonPanel=storybook-addon-uniform-props/panel${query}`,
      { timeout: 60_000 },
    );
    const panel = page.locator('#storybook-panel-root [data-narrow]');
    if (waits) await panel.getByLabel('Search props').waitFor({ timeout: 90_000 });
    const story = page.frameLocator('#storybook-preview-iframe');
    const props = async () => JSON.parse(await story.getByTestId('props').textContent());
    const inPreview = (run, argument) =>
      page
        .frames()
        .find((frame) => frame.url().includes('iframe.html'))
        .evaluate(run, argument);
    return {
      page,
      panel,
      story,
      errors,
      requests,
      props,
      /** Waits until the story shows these props. */
      shows: (expected) => expect.poll(props).toEqual(expect.objectContaining(expected)),
      lacks: (name) => expect.poll(props).not.toHaveProperty(name),
      control: (name) => panel.getByLabel(name, { exact: true }),
      press: (name) => panel.getByRole('button', { name, exact: true }).click(),
      says: (text) => expect.poll(() => panel.innerText()).toMatch(text),
      inPreview,
      /** Goes to another story, or docs page, without loading Storybook again. */
      select: (next) =>
        inPreview((storyId) => window.__STORYBOOK_ADDONS_CHANNEL__.emit('selectStory', { storyId }), next),
    };
  };
}

/** For each cell of a grid, its variant and its text, also where that is in a frame. */
export const cellsIn = (story) => () =>
  story
    .locator('[data-variant]')
    .evaluateAll((all) =>
      all.map((cell) => [
        JSON.parse(cell.dataset.variant),
        (cell.textContent || (cell.querySelector('iframe')?.contentDocument.body?.innerText ?? ''))
          .replace(/\s+/g, ' ')
          .trim(),
      ]),
    );

export const frameOfCell = (story, at) => story.locator('[data-variant] iframe').nth(at).contentFrame();
