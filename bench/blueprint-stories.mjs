// Runs the stories that Blueprint ships, with the addon and without, and opens the panel on each.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { ensureBrowser, launchOptions } from '../scripts/browser.mjs';
import { serve } from '../scripts/serve.mjs';
import { mustRun } from '../scripts/storybook-process.mjs';
import { published } from './libraries.mjs';
import { PANEL, writeConfigs } from './storybook-project.mjs';

const MOST_REPEATS = 30;
const HELPERS = `
export const storybookLayoutDecorator = (Story) => <div style={{ padding: 16 }}><Story /></div>;
export const StoryLabel = ({ title }) => <small>{title}</small>;
export const DashedPaddedContainer = ({ children }) => <div style={{ border: '1px dashed', padding: 8 }}>{children}</div>;`;

/** Runs in the preview: shows a story, and waits for its `play` and for its markup to rest. */
async function showStory({ id: storyId, tags }) {
  const channel = window.__STORYBOOK_ADDONS_CHANNEL__;
  const failures = [];
  const onFailure = ({ message }) => failures.push(message.split('\n')[0]);
  const events = ['playFunctionThrewException', 'storyThrewException'];
  for (const event of events) channel.on(event, onFailure);
  // A story that calls `updateArgs` in its `play` is reported finished before the `play` is.
  const endings = tags.includes('play-fn') ? ['played', 'errored'] : ['finished', 'errored'];
  const finished = new Promise((resolve) =>
    channel.on(
      'storyRenderPhaseChanged',
      (event) => event.storyId === storyId && endings.includes(event.newPhase) && resolve(event.newPhase),
    ),
  );
  // Storybook hides the canvas 100 ms after a story is chosen, so one that arrives just then measures itself as 0 px.
  await window.__STORYBOOK_PREVIEW__.storyStoreValue.loadStory({ storyId });
  channel.emit('setCurrentStory', { storyId, viewMode: 'story' });
  const status = await Promise.race([
    finished,
    new Promise((resolve) => setTimeout(resolve, 20_000, 'timeout')),
  ]);
  const read = () =>
    [...document.querySelectorAll('#storybook-root, body > .bp6-portal')]
      .map(({ innerHTML }) => innerHTML)
      .join();
  let markup;
  for (
    let tries = 0;
    tries < 20 && (markup !== read() || /-(?:enter|appear|exit)-active/.test(markup));
    tries += 1
  ) {
    markup = read();
    await new Promise((resolve) => setTimeout(resolve, 60));
  }
  for (const event of events) channel.off(event, onFailure);
  // Generated ids count renders, and are numbered anew.
  const ids = [];
  return {
    status,
    failures,
    markup: markup.replace(
      /_r_\w+_|(?<=="[\w-]*[a-zA-Z]-?)\d+(?=")/g,
      (id) => ids.indexOf(id) + 1 || ids.push(id),
    ),
  };
}

/** Runs in the preview. An overlay takes the focus in the next frame, which a `play` would race with. Timers keep their order. */
function framesAsTimers() {
  window.requestAnimationFrame = (callback) => setTimeout(() => callback(performance.now()));
  window.cancelAnimationFrame = (id) => clearTimeout(id);
}

async function record(browser, url, stories) {
  const page = await browser.newPage();
  await page.addInitScript(framesAsTimers);
  const errors = [];
  page.on('pageerror', ({ message }) => errors.push(message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text().split('\n')[0]));
  const results = [];
  for (const [index, story] of stories.entries()) {
    // A `play` gets a page of its own, so that no focus or timer leaks into it or out of it.
    if (index === 0 || [story, stories[index - 1]].some(({ tags }) => tags.includes('play-fn'))) {
      await page.goto(`${url}/iframe.html`);
      await page.waitForFunction(() => window.__STORYBOOK_PREVIEW__?.storyStoreValue);
      errors.length = 0;
    }
    results.push(JSON.stringify({ ...(await page.evaluate(showStory, story)), errors: errors.splice(0) }));
  }
  await page.close();
  return results;
}

/** Some stories race with themselves. They are alike if both sides come to give the same set of results. */
async function agreesInTime(browser, urls, story, firstResults) {
  const seen = firstResults.map((result) => new Set([result]));
  for (let round = 0; round < MOST_REPEATS; round += 1) {
    const results = await Promise.all(urls.map((url) => record(browser, url, [story])));
    results.forEach(([result], side) => seen[side].add(result));
    if (seen[0].symmetricDifference(seen[1]).size === 0) return true;
  }
  return false;
}

async function openPanels(browser, url, ids) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const faults = [];
  const counts = { withElements: 0, allTyped: 0 };
  const untyped = new Set();
  page.on('pageerror', ({ message }) => faults.push(`The manager threw: ${message}`));
  await page.goto(`${url}/?path=/story/${ids.at(-1)}&addonPanel=${PANEL}`);
  const panel = page.locator('#storybook-panel-root [data-narrow]');
  await panel.getByLabel('Search props').waitFor();
  for (const storyId of ids) {
    const shown = await panel.getByLabel('Search props').elementHandle();
    await page.evaluate(
      (id) => (history.pushState({}, '', `?path=/story/${id}`), dispatchEvent(new PopStateEvent('popstate'))),
      storyId,
    );
    await shown.waitForElementState('hidden');
    await panel.getByLabel('Search props').waitFor();
    if (/component has no Reference|component’s types were not read/.test(await panel.innerText()))
      faults.push(`${storyId} has no Reference.`);
    const tags = await untypedTags(panel);
    counts.withElements += Number(tags !== undefined);
    counts.allTyped += Number(tags?.length === 0);
    for (const tag of tags ?? []) untyped.add(tag);
  }
  await page.close();
  return { faults, untyped, ...counts };
}

/** Opens one group of each tag in the outline. Nothing for a story that writes no component. */
async function untypedTags(panel) {
  const outline = panel.getByRole('region', { name: 'Elements' });
  if (
    !(await outline.waitFor({ timeout: 500 }).then(
      () => true,
      () => false,
    ))
  )
    return undefined;
  const closed = outline.locator('[data-group]:not([data-group*="#"]) > div [aria-label^="Expand"]');
  await closed.evaluateAll((all) => all.forEach((toggle) => toggle.click()));
  const opened = outline.locator('[data-group]:has(> div [aria-label^="Collapse"])');
  await opened
    .filter({ hasNot: panel.page().locator(':scope > :nth-child(2)') })
    .first()
    .waitFor({ state: 'detached' });
  await outline.getByText('Reading the types').first().waitFor({ state: 'detached' });
  return opened
    .filter({ hasText: /has no types here|were not read/ })
    .evaluateAll((all) => all.map(({ dataset }) => dataset.group));
}

const { root } = await published('@blueprintjs/core');
writeFileSync(path.join(root, 'helpers.jsx'), HELPERS);
writeFileSync(
  path.join(root, 'tsconfig.json'),
  JSON.stringify({
    compilerOptions: { jsx: 'react-jsx', paths: { '@storybook-common': ['./helpers.jsx'] } },
  }),
);
const preview = "import '@blueprintjs/core/lib/css/blueprint.css';\nexport default {};";
writeConfigs(root, {
  stories: 'src/**/*.stories.tsx',
  preview,
  alias: { '@storybook-common': path.join(root, 'helpers.jsx') },
});
const servers = [];
for (const side of ['without', 'with']) {
  await mustRun(`storybook build -c .${side} -o ${side}-static/storybook-static --quiet`, root);
  servers.push(await serve(path.join(root, `${side}-static/storybook-static`)));
}
const stories = Object.values((await (await fetch(`${servers[0].url}/index.json`)).json()).entries).filter(
  ({ type }) => type === 'story',
);
const ids = stories.map(({ id }) => id);
ensureBrowser();
const browser = await chromium.launch(launchOptions());
const [without, withAddon] = await Promise.all(servers.map(({ url }) => record(browser, url, stories)));
const differences = [];
for (const [index, story] of stories.entries()) {
  const results = [without[index], withAddon[index]];
  if (results[0] === results[1]) continue;
  const urls = servers.map(({ url }) => url);
  if (await agreesInTime(browser, urls, story, results)) {
    console.log(`${story.id} varies from run to run, in the same ways on both sides.`);
    continue;
  }
  const at = [...results[0]].findIndex((_, offset) => results[0][offset] !== results[1][offset]);
  const excerpts = results.map((result) => `  ${result.slice(Math.max(at - 60, 0), at + 100)}`);
  differences.push([`${story.id} differs:`, ...excerpts].join('\n'));
}
for (const difference of differences) console.log(difference);
const failing = without.filter(
  (result) => !['played', 'finished'].includes(JSON.parse(result).status),
).length;
console.log(
  `${ids.length} stories in ${new Set(stories.map(({ importPath }) => importPath)).size} files: ${differences.length} differ. ${failing} fail without the addon.`,
);

const { faults, withElements, allTyped, untyped } = await openPanels(browser, servers[1].url, ids);
for (const fault of faults) console.log(fault);

console.log(
  `Of ${withElements} stories that write components, ${allTyped} have typed rows for all. Untyped: ${[...untyped].join(', ')}.`,
);
await browser.close();
for (const { stop } of servers) stop();
process.exitCode = differences.length + faults.length > 0 ? 1 : 0;
