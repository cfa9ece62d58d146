import { readFileSync } from 'node:fs';
import path from 'node:path';
import { flatProps } from '../src/reference/flat.ts';
import { isRequired, textMeta } from '../src/reference/meta.ts';
import { sectionOf } from '../src/reference/navigate.ts';
import { readDocument } from '../src/reference/read-document.ts';
import { BENCH, CLI, publishedVue, VUE_FILES } from './libraries.mjs';
import { measure, median, printTable } from './measure.mjs';

const LIBRARIES = { 'reka-ui': 'src', primevue: '.' };
const LEAST_SHARE = 0.99;

/** It lists the listener of `item-click` as the prop `onItem-click`. */
const camelized = (name) => name.replace(/(?<=^on.*)-(\w)/g, (_, letter) => letter.toUpperCase());

async function runBoth(name, runs) {
  const { root, files, list } = await publishedVue(name, LIBRARIES[name]);
  const tools = {
    ours: [CLI, 'export', VUE_FILES, '--no-cache'],
    rival: [path.join(BENCH, 'rival.mjs'), 'vue-component-meta', list],
  };
  const samples = { ours: [], rival: [] };
  for (let run = 0; run < runs; run += 1)
    for (const [tool, args] of Object.entries(tools))
      samples[tool].push(await measure(args, root, `${tool}.out`));
  return { root, files, samples, read: (tool) => readFileSync(path.join(root, `${tool}.out`), 'utf8') };
}

export async function benchVue(runs) {
  const rows = [];
  for (const name of Object.keys(LIBRARIES)) {
    const { files, samples } = await runBoth(name, runs);
    const middle = (tool, key) => median(samples[tool].map((sample) => sample[key]));
    const cell = (tool) => `${middle(tool, 'seconds').toFixed(2)} s, ${middle(tool, 'memory').toFixed(0)} MB`;
    rows.push([
      `${name} (${files.length} files)`,
      cell('ours'),
      cell('rival'),
      `${(middle('rival', 'seconds') / middle('ours', 'seconds')).toFixed(1)}×`,
    ]);
  }
  printTable('Vue', ['Library', 'Cold', 'vue-component-meta', 'As fast'], rows);
}

/** How many of the props, events and slots that vue-component-meta reports are ours too, and required alike. */
export async function compareVue() {
  const rows = [];
  for (const name of Object.keys(LIBRARIES)) {
    const { root, read } = await runBoth(name, 1);
    const references = Map.groupBy(readDocument(read('ours')), ({ context }) =>
      path.join(root, context.fileName),
    );
    const counts = { props: [0, 0], events: [0, 0], slots: [0, 0] };
    for (const { file, components } of JSON.parse(read('rival'))) {
      const [reference = { definitions: [] }] = references.get(file) ?? [];
      const props = flatProps(reference);
      const has = {
        props: (wanted) =>
          props.some((prop) => prop.name === camelized(wanted.name) && isRequired(prop) === wanted.required),
        events: (wanted) => props.some((prop) => textMeta(prop, 'event') === wanted.name),
        slots: (wanted) => sectionOf(reference, 'Slots').some((slot) => slot.name === wanted.name),
      };
      for (const [kind, members] of Object.entries(components[0] ?? {})) {
        const misses = members.filter((member) => !has[kind](member));
        counts[kind] = [counts[kind][0] + members.length - misses.length, counts[kind][1] + members.length];
        if (misses.length > 0)
          console.log(
            `${name} ${path.relative(root, file)} ${kind}: ${misses.map((miss) => miss.name).join(', ')}`,
          );
      }
    }
    if (
      counts.props[1] === 0 ||
      !Object.values(counts).every(([ours, theirs]) => ours >= theirs * LEAST_SHARE)
    )
      process.exitCode = 1;
    rows.push([
      name,
      references.size,
      ...Object.values(counts).map(([ours, theirs]) => `${ours} of ${theirs}`),
    ]);
  }
  printTable(
    'Agreement with vue-component-meta',
    ['Library', 'Components', 'Props', 'Events', 'Slots'],
    rows,
  );
}
