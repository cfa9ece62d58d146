import { rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { ensureBrowser, launchOptions } from '../scripts/browser.mjs';
import { serve } from '../scripts/serve.mjs';
import { mustRun, startStorybook } from '../scripts/storybook-process.mjs';
import { componentFile, generated } from './libraries.mjs';
import { median, printTable, timed } from './measure.mjs';
import { PANEL, untilShown, writeConfigs } from './storybook-project.mjs';

const COMPONENTS = 200;
const STORY = 'widget0--basic';

/** From an `input` event in the manager to the frame after the story has changed. Runs in the page. */
async function typeOnce([selector, text]) {
  const input = document.querySelector(selector);
  const { contentDocument, contentWindow } = document.querySelector('#storybook-preview-iframe');
  const painted = new Promise((resolve) => {
    const observer = new MutationObserver(
      () => (observer.disconnect(), contentWindow.requestAnimationFrame(resolve)),
    );
    observer.observe(contentDocument.querySelector('#storybook-root'), {
      subtree: true,
      characterData: true,
      childList: true,
    });
  });
  const start = performance.now();
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(input), 'value').set.call(input, text);
  input.dispatchEvent(new Event('input', { bubbles: true }));
  await painted;
  return performance.now() - start;
}

/** Each side's median, typed in turn, and at no fixed moment of a frame. */
export async function keystrokes(browser, root) {
  const sides = [
    ['without', 'addon-controls', '[name="label"]'],
    ['with', PANEL, 'input[aria-label="label"]'],
  ].map(async ([side, panel, selector]) => {
    const { url, stop } = await serve(path.join(root, `${side}-static/storybook-static`));
    const page = await browser.newPage();
    await page.goto(`${url}/?path=/story/${STORY}&addonPanel=${panel}`);
    await page.locator(selector).waitFor();
    return { page, selector, stop, times: [] };
  });
  const opened = await Promise.all(sides);
  for (let key = 0; key < 81; key += 1) {
    for (const { page, selector, times } of opened) {
      await page.waitForTimeout(250 + ((key * 7) % 17));
      times.push(await page.evaluate(typeOnce, [selector, `text ${key}`]));
    }
  }
  for (const { stop } of opened) stop();
  return opened.map(({ times }) => median(times));
}

export async function benchStorybook(runs) {
  const { root } = await generated(COMPONENTS);
  for (let index = 0; index < COMPONENTS; index += 1) {
    const story = `import { Widget${index} } from './Widget${index}';\nexport default { title: 'Widget${index}', component: Widget${index} };\nexport const Basic = { args: { label: 'first' } };`;
    writeFileSync(componentFile(root, index).replace('.tsx', '.stories.tsx'), story);
  }
  writeConfigs(root, { stories: 'src/**/*.stories.tsx' });
  ensureBrowser();
  const browser = await chromium.launch(launchOptions());
  const TASKS = {
    '`storybook build`': (side) =>
      timed(() => mustRun(`storybook build -c .${side} -o ${side}-static/storybook-static --quiet`, root)),
    async 'Dev start to first story'(side) {
      const page = await browser.newPage();
      let server;
      const seconds = await timed(async () => {
        server = await startStorybook(root, `-c .${side}`);
        await page.goto(`${server.url}/?path=/story/${STORY}`, { waitUntil: 'commit' });
        await untilShown(page, 'first');
      });
      await page.close();
      server.stop();
      return seconds;
    },
  };

  const rows = [];
  for (const [name, task] of Object.entries(TASKS)) {
    // Once untimed, so that Storybook's and Vite's own caches are warm on both sides.
    for (const side of ['without', 'with']) await task(side);
    const samples = { without: [], cold: [], warm: [] };
    for (let run = 0; run < runs; run += 1) {
      samples.without.push(await task('without'));
      rmSync(path.join(root, 'node_modules/.cache/uniform-props'), { recursive: true, force: true });
      samples.cold.push(await task('with'));
      samples.warm.push(await task('with'));
    }
    const [without, cold, warm] = Object.values(samples).map(median);
    const cell = (seconds) =>
      `${seconds.toFixed(1)} s (${seconds > without ? '+' : ''}${(100 * (seconds / without - 1)).toFixed(0)}%)`;
    rows.push([name, `${without.toFixed(1)} s`, cell(cold), cell(warm)]);
  }
  printTable(
    `Storybook, ${COMPONENTS} components`,
    ['', 'Without', 'With, empty cache', 'With, second run'],
    rows,
  );

  const [controls, ours] = await keystrokes(browser, root);
  printTable(
    'A keystroke until the story repaints',
    ['Controls, without the addon', 'Props'],
    [[`${controls.toFixed(0)} ms`, `${ours.toFixed(0)} ms`]],
  );
  await browser.close();
}
