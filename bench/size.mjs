import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { BENCH } from './libraries.mjs';
import { printTable } from './measure.mjs';

/** The addon's own JavaScript that a story's page loads, minified and gzipped. */
export async function benchSize() {
  const dist = path.join(BENCH, '../dist/preview');
  const sizeOf = async (...names) => {
    const contents = names.map((name, index) => `export * as m${index} from './${name}.js';`).join('');
    const options = {
      bundle: true,
      minify: true,
      splitting: true,
      format: 'esm',
      outdir: 'out',
      write: false,
      external: ['react', 'react-dom', 'vue', 'storybook/*'],
    };
    const { outputFiles, metafile } = await build({
      ...options,
      metafile: true,
      stdin: { contents, resolveDir: dist },
    });
    // What edits, saves or restores a link is loaded only then.
    const reached = new Set(['out/stdin.js']);
    for (const name of reached)
      for (const { path: next, kind, external } of metafile.outputs[name].imports)
        if (kind === 'import-statement' && !external) reached.add(next);
    const loaded = outputFiles.filter((file) => reached.has(`out/${path.basename(file.path)}`));
    return [loaded, outputFiles]
      .map((files) => `${(gzipSync(files.map(({ text }) => text).join('')).length / 1000).toFixed(1)} kB`)
      .join(' of ');
  };
  printTable(
    'In the preview',
    ['React', 'Vue', 'React, without the docgen server'],
    [
      [
        await sizeOf('react/annotations'),
        await sizeOf('vue/annotations'),
        await sizeOf('react/annotations', 'docgen'),
      ],
    ],
  );
}
