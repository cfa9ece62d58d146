import { readFileSync } from 'node:fs';
import path from 'node:path';
import { BENCH, CLI, generated, published } from './libraries.mjs';
import { measure, median, printTable } from './measure.mjs';

const RIVAL = path.join(BENCH, 'rival.mjs');

/** Whole-process times of each tool, taken in turn so that a busy moment hits all alike. */
export async function benchExport(runs) {
  const libraries = {
    'Radix Themes': () => published('@radix-ui/themes'),
    Blueprint: () => published('@blueprintjs/core'),
    'Generated, 200': () => generated(200),
    'Generated, 2,000': () => generated(2000),
  };
  const rows = [];
  const cold = {};
  for (const [name, create] of Object.entries(libraries)) {
    const { root, files, list } = await create();
    const tools = {
      cold: [CLI, 'export', 'src', '--no-cache'],
      warm: [CLI, 'export', 'src'],
      rdt: [RIVAL, 'react-docgen-typescript', list],
      docgen: [RIVAL, 'react-docgen', list],
    };
    await measure(tools.warm, root);
    const samples = { cold: [], warm: [], rdt: [], docgen: [] };
    for (let run = 0; run < runs; run += 1) {
      for (const [tool, args] of Object.entries(tools))
        samples[tool].push(await measure(args, root, `${tool}.out`));
    }
    const read = (tool) => readFileSync(path.join(root, `${tool}.out`), 'utf8');
    if (read('cold') !== read('warm')) throw new Error(`${name}: the cached export differs.`);
    const thrown = JSON.parse(read('rdt')).filter(({ error }) => error).length;
    const time = (tool) => median(samples[tool].map(({ seconds }) => seconds));
    const cell = (tool) =>
      `${time(tool).toFixed(2)} s, ${median(samples[tool].map(({ memory }) => memory)).toFixed(0)} MB`;
    const ratio = (rival, ours) => `${(time(rival) / time(ours)).toFixed(1)}×`;
    cold[name] = time('cold');
    rows.push([
      `${name} (${files.length} files)`,
      cell('cold'),
      cell('warm'),
      cell('rdt') + (thrown ? `, throws on ${thrown}` : ''),
      cell('docgen'),
      ratio('rdt', 'cold'),
      ratio('docgen', 'cold'),
      ratio('rdt', 'warm'),
    ]);
  }
  printTable(
    'Export',
    [
      'Library',
      'Cold',
      'Warm',
      'react-docgen-typescript',
      'react-docgen',
      'Cold vs. first',
      'Cold vs. second',
      'Warm vs. first',
    ],
    rows,
  );
  console.log(
    `\n10× the components take ${(cold['Generated, 2,000'] / cold['Generated, 200']).toFixed(1)}× the time.`,
  );
}
