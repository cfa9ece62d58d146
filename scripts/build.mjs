import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';
import { emitAttributes } from './attributes.mjs';
import { buildInChunks } from './chunks.mjs';

const { exports, bin, optionalDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const typeEntries = Object.values(exports).flatMap(({ types }) => types ?? []);
const sourceOf = (built) =>
  ['.ts', '.tsx']
    .map((ending) => built.replace(/^(?:\.\/)?dist/, 'src').replace(/(?:\.d\.ts|\.js)$/, ending))
    .find(existsSync);

const MANAGER = 'src/manager/register.tsx';
/** Loaded by their paths, not through `exports`. */
const INNER_ENTRIES = [
  'src/preview/factories.ts',
  'src/preview/docgen.ts',
  ...['vue', 'svelte', 'neutral', 'single'].map((name) => `src/preview/${name}/annotations.ts`),
  'src/plugin/loader.ts',
  'src/plugin/elements-loader.ts',
  'src/docgen/provider.ts',
  'src/testing/vitest-setup.ts',
];

const RUNS_IN_PREVIEW = /^src\/(?:index|preview|blocks|generate|inspection|testing\/vitest-setup)\b/;

/** Storybook's majors name these modules differently, and all keep them in the same globals. */
const MANAGER_GLOBALS = {
  react: '__REACT__',
  'storybook/manager-api': '__STORYBOOK_API__',
  'storybook/theming': '__STORYBOOK_THEMING__',
  'storybook/internal/components': '__STORYBOOK_COMPONENTS__',
};

const managerGlobals = {
  name: 'manager-globals',
  setup(bundler) {
    bundler.onResolve({ filter: /^(?:react$|storybook\/)/ }, ({ path: name }) =>
      name in MANAGER_GLOBALS ? { path: name, namespace: 'global' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'global' }, ({ path: name }) => ({
      contents: `module.exports = ${MANAGER_GLOBALS[name]};`,
    }));
  },
};

/** By their names in `manager/libraries.ts`. Storybook's bundler cannot split the panel, so each is a file of the site. */
const LIBRARIES = {
  'markdown-to-jsx': ['markdown-to-jsx', "export { compiler } from 'markdown-to-jsx/react'"],
  jsep: ['jsep', "export { default } from 'jsep'"],
  jmespath: [
    '@jmespath-community/jmespath',
    "export { compile, TreeInterpreter } from '@jmespath-community/jmespath'",
  ],
  regexpp: ['@eslint-community/regexpp', "export { parseRegExpLiteral } from '@eslint-community/regexpp'"],
};

const lazyLibraries = {
  name: 'lazy-libraries',
  setup(bundler) {
    const names = Object.values(LIBRARIES).map(([name]) => name);
    bundler.onResolve({ filter: new RegExp(`^(?:${names.join('|')}|\\./load-markdown\\.ts)$`) }, () => ({
      path: path.resolve('src/manager/lazy-libraries.ts'),
    }));
  },
};

async function emitLibraries() {
  for (const [file, [name, contents]] of Object.entries(LIBRARIES)) {
    const { version, license } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, 'utf8'));
    await build({
      banner: { js: `// Built from the npm package ${name}@${version}, under its licence, ${license}.` },
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      minify: true,
      format: 'esm',
      outfile: `dist/libraries/${file}.js`,
      plugins: [managerGlobals],
    });
    const licence = readdirSync(`node_modules/${name}`).find((one) => /^licen[cs]e/i.test(one));
    copyFileSync(`node_modules/${name}/${licence}`, `dist/libraries/${file}.licence.txt`);
  }
}

function emitCompilerLicences() {
  const folder = 'node_modules/typescript';
  const own = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).optionalDependencies;
  if (!isDeepStrictEqual(own, optionalDependencies))
    throw new Error("package.json's optionalDependencies must be those of typescript.");
  mkdirSync('dist/licences');
  copyFileSync(`${folder}/LICENSE`, 'dist/licences/typescript.txt');
  copyFileSync(`${folder}/NOTICE.txt`, 'dist/licences/typescript-notice.txt');
  copyFileSync(`${folder}/vendor/vscode-jsonrpc/License.txt`, 'dist/licences/vscode-jsonrpc.txt');
}

function emitPublicTypes() {
  const { status } = spawnSync('tsc --emitDeclarationOnly', { stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
  const reached = new Set(typeEntries.map((file) => path.resolve(file)));
  for (const file of reached) {
    const text = readFileSync(file, 'utf8').replace(/(['"]\.[^'"]*)\.tsx?(['"])/g, '$1.js$2');
    writeFileSync(file, text);
    for (const [, specifier] of text.matchAll(/['"](\.[^'"]*)\.js['"]/g))
      reached.add(path.resolve(file, '..', `${specifier}.d.ts`));
  }
  for (const name of readdirSync('dist', { recursive: true })) {
    if (name.endsWith('.d.ts') && !reached.has(path.resolve('dist', name))) rmSync(path.join('dist', name));
  }
}

/** Part of the cache's key. */
function emitBuildId() {
  const sources = readdirSync('src', { recursive: true }).filter((name) => /\.tsx?$/.test(name));
  const hash = sources
    .toSorted()
    .reduce(
      (sum, name) => sum.update(readFileSync(`src/${name}`)),
      createHash('sha1').update(JSON.stringify(optionalDependencies)),
    );
  writeFileSync('dist/build-id', hash.digest('hex'));
}

rmSync('dist', { recursive: true, force: true });
emitPublicTypes();
emitBuildId();
emitCompilerLicences();

const entries = [...typeEntries, ...Object.values(bin)]
  .map(sourceOf)
  .concat(INNER_ENTRIES)
  .filter((source) => source !== MANAGER);
await buildInChunks(
  entries.filter((source) => RUNS_IN_PREVIEW.test(source)),
  {
    platform: 'neutral',
    folder: 'preview/chunks',
    // `/generate` and `/inspection` also run where there is no Storybook.
    groups: {
      values: { from: 'src/preview/decorator/annotations.ts', only: /\/src\/(?!preview\/)/ },
      story: { from: 'src/preview/decorator/annotations.ts' },
    },
  },
);
await buildInChunks(
  entries.filter((source) => !RUNS_IN_PREVIEW.test(source)),
  {
    platform: 'node',
    folder: 'chunks',
    groups: {
      extractor: { from: 'src/extract/extractor.ts' },
      pass: { from: 'src/plugin/vite-plugin.ts' },
      export: { from: 'src/cli/export.ts', only: /\/src\/(?:cli|export)\// },
    },
  },
);

for (const file of Object.values(bin)) chmodSync(file, 0o755);
emitAttributes(bin['uniform-props']);

const shared = {
  bundle: true,
  format: 'esm',
  packages: 'external',
  target: 'es2023',
  outdir: 'dist',
  outbase: 'src',
  tsconfigRaw: {},
  logLevel: 'warning',
};
await build({ ...shared, entryPoints: [MANAGER], plugins: [managerGlobals, lazyLibraries] });
await emitLibraries();

// Before Storybook 10, the test-runner loads its config with `require`.
await build({
  ...shared,
  entryPoints: ['src/testing/test-runner.ts'],
  platform: 'node',
  format: 'cjs',
  define: { 'import.meta.url': '__filename' },
  outExtension: { '.js': '.cjs' },
});
writeFileSync(
  exports['./test-runner'].require.types,
  `import type * as Module from './test-runner.js' with { 'resolution-mode': 'import' };
export declare const withUniformSnapshots: typeof Module.withUniformSnapshots;
export type SnapshotOptions = Module.SnapshotOptions;
`,
);
