// How many of the own props that a rival tool reports on real libraries are in our export too.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { possibleShapes, propsNode } from '../src/reference/navigate.ts';
import { readDocument } from '../src/reference/read-document.ts';
import { compareFrameworks } from './frameworks.mjs';
import { BENCH, CLI, published } from './libraries.mjs';
import { measure, printTable } from './measure.mjs';
import { compareVue } from './vue.mjs';

const LEAST_SHARE = 0.98;
const RIVALS = {
  '@blueprintjs/core': 'react-docgen-typescript',
  '@radix-ui/themes': 'react-docgen-typescript',
  reactstrap: 'react-docgen',
};

const propsOf = (reference) =>
  new Set(
    possibleShapes(reference, propsNode(reference)).flatMap(({ body }) =>
      (body.properties ?? []).map(({ name }) => name),
    ),
  );

const rows = [];
for (const [library, tool] of Object.entries(RIVALS)) {
  const { root, list } = await published(library);
  const output = async (args) => (
    await measure(args, root),
    readFileSync(path.join(root, 'output.json'), 'utf8')
  );
  // This throws for a link that does not resolve.
  const references = readDocument(await output([CLI, 'export', 'src', '--no-cache']));
  const misses = [];
  let [reported, helpers] = [0, 0];
  for (const { file, components } of JSON.parse(await output([path.join(BENCH, 'rival.mjs'), tool, list]))) {
    const inFile = references.filter(({ context }) => context.fileName === path.relative(root, file));
    for (const { displayName = '', props = {} } of components) {
      // Rivals also report hooks and helpers, which are no components.
      if (/^[a-z]/.test(displayName) && inFile.length === 0) {
        helpers += Object.keys(props).length;
        continue;
      }
      // They name a component by its `displayName`, or after the file, and list a barrel's again.
      const wanted = displayName.split('.').at(-1);
      const isNamed = ({ title, context }) =>
        [title, context.displayName ?? ''].some((name) =>
          [name.split('.').at(-1), name.replace('.', '')].includes(wanted),
        );
      const named = references.filter(isNamed);
      const candidates = named.length > 0 ? named : inFile;
      const lacking = candidates
        .map(propsOf)
        .map((ours) => Object.keys(props).filter((name) => !ours.has(name)));
      const fewest = lacking.toSorted((left, right) => left.length - right.length)[0] ?? Object.keys(props);
      reported += Object.keys(props).length;
      misses.push(...fewest.map((name) => ({ where: `${path.relative(root, file)} ${displayName}`, name })));
    }
  }
  for (const [where, own] of Map.groupBy(misses, (miss) => miss.where))
    console.log(`${library} ${where}: ${own.map(({ name }) => name).join(', ')}`);
  const share = 1 - misses.length / reported;
  if (!(share >= LEAST_SHARE)) process.exitCode = 1;
  const components = references.filter(({ type }) => type === 'component');
  rows.push([
    library,
    components.length,
    components.reduce((sum, reference) => sum + propsOf(reference).size, 0),
    `${reported} (${tool})`,
    `${(100 * share).toFixed(1)}%`,
    helpers,
  ]);
}
printTable(
  'Agreement',
  [
    'Library',
    'Our components',
    'Our props',
    "The rival's own props",
    'Of those, ours too',
    'Not counted: props of hooks and helpers',
  ],
  rows,
);
await compareVue();
await compareFrameworks();
