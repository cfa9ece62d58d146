import { readFileSync, writeFileSync } from 'node:fs';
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

/** Where the first props that a file declares begin. */
const OWN_PROPS = /(?:&|props:|^(?:export )?interface \w*Props\b.*) \{(?=\s)/m;

/** The exports of each file of wrappers, in turn with the rival's. */
export async function benchWrappers(runs) {
  const rows = [];
  for (const [library, name] of Object.entries(WRAPPERS)) {
    const { root, list, files } = await wrapper(name);
    const samples = { ours: [], rival: [], saved: [], added: [] };
    const afterSave = (edit) => {
      writeFileSync(files[0], edit(readFileSync(files[0], 'utf8')));
      return measure([CLI, 'export', 'src'], root, 'saved.out');
    };
    await afterSave((text) => text);
    for (let run = 0; run < runs; run += 1) {
      samples.saved.push(await afterSave((text) => `${text}\n// ${run}\n`));
      samples.added.push(await afterSave((text) => text.replace(OWN_PROPS, `$& added${run}?: string;`)));
      samples.ours.push(await measure([CLI, 'export', 'src', '--no-cache'], root, 'ours.out'));
      samples.rival.push(
        await measure([path.join(BENCH, 'rival.mjs'), 'react-docgen-typescript', list], root),
      );
    }
    const [cold, kept] = ['ours', 'saved'].map((tool) =>
      readFileSync(path.join(root, `${tool}.out`), 'utf8'),
    );
    if (kept !== cold || !kept.includes(`added${runs - 1}`))
      throw new Error(`${library}: a save was not seen.`);
    const { references } = JSON.parse(cold);
    const largest = Math.max(...references.map((reference) => JSON.stringify(reference).length));
    const of = (tool, field) => median(samples[tool].map((sample) => sample[field]));
    const cell = (tool) => `${of(tool, 'seconds').toFixed(2)} s, ${of(tool, 'memory').toFixed(0)} MB`;
    const ratio = (tool) => `${(of('rival', 'seconds') / of(tool, 'seconds')).toFixed(1)}×`;
    const timed = (tool) => `${of(tool, 'seconds').toFixed(2)} s, ${ratio(tool)}`;
    rows.push([
      library,
      references.length,
      `${Math.round(largest / 1000)} kB`,
      cell('rival'),
      `${cell('ours')}, ${ratio('ours')}`,
      timed('saved'),
      timed('added'),
    ]);
  }
  printTable(
    'Wrappers',
    [
      'Wrappers of',
      'Components',
      'Largest Reference',
      'react-docgen-typescript',
      'Cold',
      'After a save',
      'After a new prop',
    ],
    rows,
  );
}
