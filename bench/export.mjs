import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BENCH, CLI, generated, published, writeStories } from './libraries.mjs';
import { measure, median, printTable } from './measure.mjs';

const RIVAL = path.join(BENCH, 'rival.mjs');

const LIBRARIES = {
  'Radix Themes': () => published('@radix-ui/themes'),
  Blueprint: () => published('@blueprintjs/core'),
  PatternFly: () => published('@patternfly/react-core'),
  'Generated, 200': () => generated(200),
  'Generated, 2,000': () => generated(2000),
};

/** The files on which react-docgen-typescript does not throw. Only those can be read in one call. */
async function readableByRival(root, list) {
  await measure([RIVAL, 'react-docgen-typescript', list], root, 'rdt.out');
  const results = JSON.parse(readFileSync(path.join(root, 'rdt.out'), 'utf8'));
  const files = results.filter(({ error }) => !error).map(({ file }) => file);
  writeFileSync(path.join(root, 'readable.json'), JSON.stringify(files));
  return { list: path.join(root, 'readable.json'), count: files.length };
}

/** Whole-process times of each tool, taken in turn so that a busy moment hits all alike. */
export async function benchExport(runs) {
  const rows = [];
  const cold = {};
  for (const [name, create] of Object.entries(LIBRARIES)) {
    console.error(`Measuring ${name}…`);
    const { root, files, list } = await create();
    const read = (tool) => readFileSync(path.join(root, `${tool}.out`), 'utf8');
    await measure([CLI, 'export', 'src', '--no-cache'], root, 'cold.out');
    const stories = writeStories(root, JSON.parse(read('cold')).references);
    const readable = await readableByRival(root, list);
    const tools = {
      load: [path.join(BENCH, 'load-only.mjs'), list],
      cold: [CLI, 'export', 'src', '--no-cache'],
      warm: [CLI, 'export', 'src'],
      rdt: [RIVAL, 'react-docgen-typescript', readable.list],
      storybook: [RIVAL, 'storybook', stories.list],
    };
    await measure(tools.warm, root);
    const samples = Object.fromEntries(Object.keys(tools).map((tool) => [tool, []]));
    for (let run = 0; run < runs; run += 1) {
      for (const [tool, args] of Object.entries(tools))
        samples[tool].push(await measure(args, root, `${tool}.out`));
    }
    if (read('cold') !== read('warm')) throw new Error(`${name}: the cached export differs.`);
    if (JSON.parse(read('rdt')).some(({ error }) => error))
      throw new Error(`${name}: react-docgen-typescript was not timed in one call.`);
    const thrown = files.length - readable.count;
    const time = (tool) => median(samples[tool].map(({ seconds }) => seconds));
    const seconds = (tool) => `${time(tool).toFixed(2)} s`;
    const cell = (tool) =>
      `${seconds(tool)}, ${median(samples[tool].map(({ memory }) => memory)).toFixed(0)} MB`;
    const ratio = (rival, ours) => `${(time(rival) / time(ours)).toFixed(1)}×`;
    cold[name] = time('cold');
    rows.push([
      `${name} (${files.length} files)`,
      seconds('load'),
      cell('cold'),
      seconds('warm'),
      cell('rdt') + (thrown ? `, without ${thrown} files` : ''),
      cell('storybook'),
      ratio('rdt', 'cold'),
      ratio('storybook', 'cold'),
      ratio('rdt', 'warm'),
    ]);
  }
  printTable(
    'Export',
    [
      'Library',
      'Load only',
      'Cold',
      'Warm',
      'react-docgen-typescript',
      "Storybook's engine",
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
