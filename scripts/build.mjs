import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import { build } from 'esbuild';
import { build as buildWithRolldown } from 'rolldown';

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
  ...['vue', 'neutral', 'single'].map((name) => `src/preview/${name}/annotations.ts`),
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

/** See `compilerExecutable` for why the compiler's client is bundled. */
const compilerClient = {
  name: 'compiler-client',
  setup(bundler) {
    bundler.onResolve({ filter: /^typescript\// }, ({ path: name }) => ({
      path: fileURLToPath(import.meta.resolve(name)),
      sideEffects: false,
    }));
  },
};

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

// Bundled, because loading a hundred small modules would be a third of a warm export.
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
const entries = [...typeEntries.map(sourceOf), ...INNER_ENTRIES].filter((source) => source !== MANAGER);
// A dev server is asked for each chunk, and esbuild would cut what a story loads into three times as many.
await buildWithRolldown({
  input: Object.fromEntries(
    entries
      .filter((source) => RUNS_IN_PREVIEW.test(source))
      .map((source) => [source.replace(/^src\/|\.tsx?$/g, ''), path.resolve(source)]),
  ),
  external: (name) => !name.startsWith('.') && !path.isAbsolute(name),
  platform: 'neutral',
  tsconfig: false,
  transform: { target: 'es2023', jsx: { runtime: 'classic' } },
  output: { dir: 'dist', chunkFileNames: 'preview/chunks/[name]-[hash].js', comments: { jsdoc: false } },
});
const split = {
  ...shared,
  platform: 'neutral',
  external: ['node:*'],
  splitting: true,
  chunkNames: 'chunks/[name]-[hash]',
  plugins: [compilerClient],
};
await build({ ...split, entryPoints: entries.filter((source) => !RUNS_IN_PREVIEW.test(source)) });
// By itself, since each entry that shares its code cuts it into more chunks.
await build({ ...split, entryPoints: Object.values(bin).map(sourceOf) });
await build({ ...shared, entryPoints: [MANAGER], plugins: [managerGlobals] });

// Before Storybook 10, the test-runner loads its config with `require`.
await build({
  ...shared,
  entryPoints: ['src/testing/test-runner.ts'],
  platform: 'node',
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
});
writeFileSync(
  exports['./test-runner'].require.types,
  `import type * as Module from './test-runner.js' with { 'resolution-mode': 'import' };
export declare const withUniformSnapshots: typeof Module.withUniformSnapshots;
export type SnapshotOptions = Module.SnapshotOptions;
`,
);
