// Usage: npm run bench [-- export|wrappers|vue|frameworks|saves|storybook|typical|stories|size ...] [--runs N]
import { availableParallelism, cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { benchExport } from './export.mjs';
import { benchFrameworks } from './frameworks.mjs';
import { benchSaves } from './saves.mjs';
import { benchSize } from './size.mjs';
import { benchStories } from './stories.mjs';
import { benchStorybook } from './storybook.mjs';
import { benchTypical } from './typical.mjs';
import { benchVue } from './vue.mjs';
import { benchWrappers } from './wrappers.mjs';

const PARTS = {
  export: benchExport,
  wrappers: benchWrappers,
  vue: benchVue,
  frameworks: benchFrameworks,
  saves: benchSaves,
  storybook: benchStorybook,
  typical: benchTypical,
  stories: benchStories,
  size: benchSize,
};
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' } },
});

console.log(
  `${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.version}, medians of ${values.runs} runs.`,
);
for (const part of positionals.length > 0 ? positionals : Object.keys(PARTS))
  await PARTS[part](Number(values.runs));
