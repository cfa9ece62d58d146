import { writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Extractor } from '../src/extract/extractor.ts';
import { resolveOptions } from '../src/extract/options.ts';
import { CLI, componentFile, componentSource, generated } from './libraries.mjs';
import { measure, median, megabytes, printTable, processTree } from './measure.mjs';

const SAVES = 500;

/** One long-lived extractor, as in the dev server, over a library of 2,000 components. */
export async function benchSaves() {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const { root, files } = await generated(2000);
  const cold = await measure([CLI, 'export', 'src', '--no-cache'], root);
  const extractor = new Extractor(resolveOptions({ root, cache: false }));
  await extractor.export(files);
  const times = [];
  const rows = [];
  for (let save = 1; save <= SAVES; save += 1) {
    const file = componentFile(root, (save * 37) % 2000);
    writeFileSync(file, componentSource((save * 37) % 2000, `\n  added${save}?: string;`));
    // The compiler tidies up between saves, which no one makes back to back.
    await setTimeout(25);
    const start = performance.now();
    extractor.invalidate({ file, event: 'change' });
    const { components } = await extractor.read(file);
    times.push(performance.now() - start);
    if (!JSON.stringify(components).includes(`added${save}`)) throw new Error(`Save ${save} was not seen.`);
    if (save % 100 !== 0) continue;
    collectGarbage();
    const recent = median(times.splice(0));
    const compiler = processTree(process.pid)
      .slice(1)
      .reduce((sum, pid) => sum + megabytes(pid, 'VmRSS'), 0);
    rows.push([
      save,
      `${recent.toFixed(0)} ms`,
      `${(recent / cold.seconds / 10).toFixed(1)}%`,
      `${(process.memoryUsage().heapUsed / 2 ** 20).toFixed(0)} MB`,
      `${compiler.toFixed(0)} MB`,
    ]);
  }
  await extractor.close();
  printTable(
    'One file saved, at 2,000 components',
    ['Saves', 'Until its Reference', 'Of a cold run', "Node's heap", 'Compiler'],
    rows,
  );
}
