import { cpSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { ensureBrowser, launchOptions } from '../scripts/browser.mjs';
import { mustRun, startStorybook } from '../scripts/storybook-process.mjs';
import { BENCH, emptyProject, writeTsconfig } from './libraries.mjs';
import { measure, median, printTable, timed } from './measure.mjs';
import { untilShown } from './storybook-project.mjs';

const ADDON = 'storybook-addon-uniform-props';

/** A file of wrappers and a story file for each of Radix's primitives, as a design system writes them. */
function writeWrappers(root) {
  const primitives = Object.entries(createRequire(`${root}/`)('radix-ui')).filter(
    ([name, parts]) => /^[A-Z]/.test(name) && parts.Root && name !== 'Slot',
  );
  for (const [name, parts] of primitives) {
    const names = Object.keys(parts).filter(
      (part) => /^[A-Z]/.test(part) && !part.startsWith(name) && !part.includes('_'),
    );
    const wrappers = names.map(
      (part) => `/** The ${part} of a ${name}. */
export function ${name}${part}({ tone = 'calm', ...props }: ComponentProps<typeof Primitive.${part}> & VariantProps<typeof look>) {
  return <Primitive.${part} data-look={look({ tone })} {...props} />;
}`,
    );
    writeFileSync(
      `${root}/src/${name}.tsx`,
      `import type { ComponentProps } from 'react';
import type { VariantProps } from 'class-variance-authority';
import { ${name} as Primitive } from 'radix-ui';
import { look } from './look';\n\n${wrappers.join('\n\n')}\n`,
    );
    writeFileSync(
      `${root}/src/${name}.stories.tsx`,
      `import type { Meta, StoryObj } from '@storybook/react-vite';
import { ${name}Root } from './${name}';
const meta = { title: '${name}', component: ${name}Root, tags: ['autodocs'] } satisfies Meta<typeof ${name}Root>;
export default meta;
export const Basic: StoryObj<typeof meta> = { render: (args) => <${name}Root {...args}>first</${name}Root> };\n`,
    );
  }
  writeFileSync(
    `${root}/src/look.ts`,
    "import { cva } from 'class-variance-authority';\nexport const look = cva('', { variants: { tone: { calm: 'a', loud: 'b' }, size: { s: 'c', m: 'd' } } });\n",
  );
  return primitives.length;
}

async function typicalProject() {
  const root = emptyProject('typical');
  cpSync(path.join(BENCH, 'storybook-10'), root, { recursive: true });
  await mustRun('npm ci --ignore-scripts --no-audit', root);
  await mustRun(`npm pack --ignore-scripts --pack-destination "${root}"`, path.join(BENCH, '..'));
  await mustRun(`npm install --ignore-scripts --no-audit ./${ADDON}-*.tgz`, root);
  writeTsconfig(root);
  writeFileSync(
    `${root}/vite.config.js`,
    "import react from '@vitejs/plugin-react';\nexport default { plugins: [react()] };",
  );
  for (const [side, addons] of Object.entries({ with: [ADDON], without: [] })) {
    const main = {
      framework: '@storybook/react-vite',
      stories: ['../src/*.stories.tsx'],
      addons: ['@storybook/addon-docs', ...addons],
      typescript: { reactDocgen: 'react-docgen-typescript' },
      core: { disableTelemetry: true, disableWhatsNewNotifications: true },
    };
    mkdirSync(`${root}/.${side}`);
    writeFileSync(`${root}/.${side}/main.js`, `export default ${JSON.stringify(main)};`);
  }
  return { root, count: writeWrappers(root) };
}

const megabytesIn = (folder) =>
  readdirSync(folder, { recursive: true }).reduce(
    (sum, name) => sum + statSync(path.join(folder, name)).size,
    0,
  ) / 1e6;

/** A project whose configs `.with` and `.without` differ in the addon alone. Its `story` shows `text`. */
export async function compareSides(title, root, runs, { story, text }) {
  ensureBrowser();
  const browser = await chromium.launch(launchOptions());
  async function sample(side, isCold) {
    const emptyCache = () =>
      isCold && rmSync(`${root}/node_modules/.cache/uniform-props`, { recursive: true, force: true });
    const page = await browser.newPage();
    let server;
    emptyCache();
    const start = await timed(async () => {
      server = await startStorybook(root, `-c .${side}`);
      await page.goto(`${server.url}/?path=/story/${story}`, { waitUntil: 'commit' });
      await untilShown(page, text);
    });
    await page.close();
    server.stop();
    emptyCache();
    const output = `${side}-static/storybook-static`;
    const command = [
      'node_modules/.bin/storybook',
      'build',
      '-c',
      `.${side}`,
      '-o',
      output,
      '--quiet',
      '--loglevel',
      'error',
    ];
    const { seconds, memory } = await measure(command, root, 'build.log');
    return [seconds, memory, start, megabytesIn(`${root}/${output}`)];
  }
  // Once untimed, so that Storybook's and Vite's own caches are warm on both sides.
  for (const side of ['without', 'with']) await sample(side);
  const samples = [[], [], []];
  for (let run = 0; run < runs; run += 1)
    for (const [index, list] of samples.entries())
      list.push(await sample(index === 0 ? 'without' : 'with', index === 1));
  await browser.close();
  const MEASURES = [
    ['`storybook build`', 's', 1],
    ['Its peak memory', 'MB', 0],
    ['Dev start to first story', 's', 1],
    ['The built site', 'MB', 1],
  ];
  printTable(
    title,
    ['', 'Without', 'With, empty cache', 'With, second run'],
    MEASURES.map(([name, unit, digits], at) => {
      const values = samples.map((list) => median(list.map((one) => one[at])));
      return [
        name,
        ...values.map(
          (value, side) =>
            `${value.toFixed(digits)} ${unit}${side > 0 ? ` (${(value / values[0]).toFixed(2)}×)` : ''}`,
        ),
      ];
    }),
  );
}

export async function benchTypical(runs) {
  const { root, count } = await typicalProject();
  await compareSides(`Storybook 10, wrappers of ${count} primitives`, root, runs, {
    story: 'label--basic',
    text: 'first',
  });
}
