import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BENCH, CLI, wrapper } from './libraries.mjs';
import { measure, median, printTable } from './measure.mjs';

const WRAPPERS = {
  MUI: 'mui',
  'Chakra UI': 'chakra',
  Mantine: 'mantine',
  'TanStack Table': 'table',
  'react-select': 'select',
  'React Hook Form': 'rhf',
  'Headless UI': 'headless',
  'Radix Primitives': 'radix',
};

/** The cold export of each file of wrappers, in turn with the rival's. */
export async function benchWrappers(runs) {
  const rows = [];
  for (const [library, name] of Object.entries(WRAPPERS)) {
    const { root, list } = await wrapper(name);
    const samples = { ours: [], rival: [] };
    for (let run = 0; run < runs; run += 1) {
      samples.ours.push(await measure([CLI, 'export', 'src', '--no-cache'], root, 'ours.out'));
      samples.rival.push(
        await measure([path.join(BENCH, 'rival.mjs'), 'react-docgen-typescript', list], root),
      );
    }
    const { references } = JSON.parse(readFileSync(path.join(root, 'ours.out'), 'utf8'));
    const largest = Math.max(...references.map((reference) => JSON.stringify(reference).length));
    const of = (tool, field) => median(samples[tool].map((sample) => sample[field]));
    const cell = (tool) => `${of(tool, 'seconds').toFixed(2)} s, ${of(tool, 'memory').toFixed(0)} MB`;
    const ratio = of('rival', 'seconds') / of('ours', 'seconds');
    rows.push([
      library,
      references.length,
      `${Math.round(largest / 1000)} kB`,
      cell('ours'),
      cell('rival'),
      `${ratio.toFixed(1)}×`,
    ]);
  }
  printTable(
    'Wrappers',
    ['Wrappers of', 'Components', 'Largest Reference', 'Cold', 'react-docgen-typescript', 'As fast'],
    rows,
  );
}
