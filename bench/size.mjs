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
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: dist },
      bundle: true,
      minify: true,
      format: 'esm',
      write: false,
      external: ['react', 'vue', 'storybook/*'],
    });
    return `${(gzipSync(outputFiles[0].contents).length / 1000).toFixed(1)} kB`;
  };
  printTable(
    'In the preview',
    ['React', 'Vue', 'React, without the docgen server'],
    [[await sizeOf('annotations'), await sizeOf('vue/annotations'), await sizeOf('annotations', 'docgen')]],
  );
}
