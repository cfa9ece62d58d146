import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { ensureBrowser, launchOptions } from '../scripts/browser.mjs';
import { serve } from '../scripts/serve.mjs';
import { mustRun } from '../scripts/storybook-process.mjs';
import { componentFile, generated } from './libraries.mjs';
import { median, printTable, timed } from './measure.mjs';
import { PANEL, searchOnScreen, untilShown, writeConfigs } from './storybook-project.mjs';

const COMPONENTS = 200;

const storyFile = (index, elements) => {
  const tag = `Widget${index}`;
  const written = Array.from({ length: elements }, (_, nth) => `<${tag} label="item ${nth}" />`);
  return `import { ${tag} } from './${tag}';
export default { title: '${tag}', component: ${tag} };
export const Basic = { args: { label: 'first' } };
export const Tree = { render: () => <div>${written.join('\n')}</div> };`;
};

/** Each task's median, with the tasks taken in turn after one untimed round. */
async function inTurn(runs, tasks) {
  const samples = tasks.map(() => []);
  for (let run = 0; run <= runs; run += 1)
    for (const [at, task] of tasks.entries()) samples[at].push(await task());
  return samples.map((times) => median(times.slice(1)));
}

const CELLS = 24;
const TILE = `export const Tile = ({ shade }: { shade: ${Array.from({ length: CELLS }, (_, at) => at).join(' | ')} }) => <p>Shade {shade}</p>;`;

/** From the click on Vary until each cell shows its story. */
async function drawGrid(browser, url) {
  const page = await browser.newPage();
  await page.goto(`${url}/?path=/story/tile--basic&addonPanel=${PANEL}`);
  const vary = page.getByLabel('Vary shade');
  await vary.waitFor();
  await page.waitForTimeout(1000);
  const seconds = await timed(async () => {
    await vary.click();
    await page.waitForFunction(
      (count) => {
        const frames = document
          .querySelector('#storybook-preview-iframe')
          .contentDocument.querySelectorAll('iframe');
        return (
          [...frames].filter((frame) => frame.contentDocument.querySelector('#storybook-root p')).length ===
          count
        );
      },
      CELLS,
      { polling: 50, timeout: 120_000 },
    );
  });
  await page.close();
  return seconds;
}

/** What editable elements cost, and how fast the search and the grid are. */
export async function benchStories(runs) {
  const { root } = await generated(COMPONENTS);
  for (let index = 0; index < COMPONENTS; index += 1)
    writeFileSync(
      componentFile(root, index).replace('.tsx', '.stories.tsx'),
      storyFile(index, index === 1 ? 500 : 5),
    );
  writeFileSync(path.join(root, 'src/Tile.tsx'), TILE);
  writeFileSync(
    path.join(root, 'src/Tile.stories.tsx'),
    "import { Tile } from './Tile';\nexport default { title: 'Tile', component: Tile };\nexport const Basic = { args: { shade: 0 } };",
  );
  writeConfigs(root, { stories: 'src/**/*.stories.tsx' });
  const sides = ['no-elements', 'with'];
  const builds = await inTurn(
    runs,
    sides.map(
      (side) => () =>
        timed(() => mustRun(`storybook build -c .${side} -o ${side}-static/storybook-static --quiet`, root)),
    ),
  );

  ensureBrowser();
  const browser = await chromium.launch(launchOptions());
  const servers = await Promise.all(
    sides.map((side) => serve(path.join(root, `${side}-static/storybook-static`))),
  );
  const opening = (url, index, hasOutline) => async () => {
    const page = await browser.newPage();
    const seconds = await timed(async () => {
      await page.goto(`${url}/?path=/story/widget${index}--tree&addonPanel=${PANEL}`);
      await untilShown(page, 'item 4');
      await page.waitForFunction(
        (label) => document.querySelector(`[aria-label="${label}"]`),
        hasOutline ? `Expand Widget${index}#2` : 'Search props',
        { polling: 10 },
      );
    });
    await page.close();
    return seconds;
  };
  const opened = await inTurn(
    3 * runs,
    [0, 1].flatMap((index) => servers.map(({ url }, at) => opening(url, index, at > 0))),
  );
  const row = (name, pair) => [name, ...pair.map((seconds) => `${seconds.toFixed(2)} s`)];
  printTable(
    'Elements',
    ['', '`elements: false`', 'Default'],
    [
      row('`storybook build`', builds),
      row('Opening a story of 5 elements', opened.slice(0, 2)),
      row('Opening a story of 500', opened.slice(2)),
    ],
  );

  const page = await browser.newPage();
  await page.goto(`${servers[1].url}/iframe.html?id=widget0--basic`);
  await page.getByText('first').waitFor();
  let tried = 0;
  const [seconds] = await inTurn(runs, [
    () => timed(async () => ({ tried } = await searchOnScreen(page, 'widget0--basic'))),
  ]);
  printTable('The search', ['Tries', 'Time'], [[tried, `${seconds.toFixed(1)} s`]]);
  await page.close();

  const [drawing] = await inTurn(runs, [() => drawGrid(browser, servers[1].url)]);
  printTable('The grid', ['Cells', 'Time'], [[CELLS, `${drawing.toFixed(1)} s`]]);
  await browser.close();
  for (const { stop } of servers) stop();
}
