import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { rspack } from '@rspack/core';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { build, createServer, isRunnableDevEnvironment } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import esbuildPlugin from '../../dist/plugin/esbuild.js';
import rollupPlugin from '../../dist/plugin/rollup.js';
import rspackPlugin from '../../dist/plugin/rspack.js';
import vitePlugin from '../../dist/plugin/vite.js';
import webpackPlugin from '../../dist/plugin/webpack.js';
import { createProject } from '../support/project.ts';
import { propNames, sketches } from '../support/references.ts';

const TRICKY = '</script> ${x} `\\ import.meta.env.A process.env.B //# sourceMappingURL=x';

const FILES = {
  'types.ts': 'export interface Props { size: 1 | 2 }',
  'Card.tsx': `
    import type { FC } from 'react';
    import type { Props } from './types';
    /** ${TRICKY} */
    export function Card(props: Props) { return null; }
    Card.Header = (props: { text: string }) => null;
    export const Frozen = Object.freeze((props: Props) => null);
    export const Absent = undefined as unknown as FC<Props>;
    export declare const Declared: FC<Props>;
    export const Guarded = new Proxy((props: Props) => null, { defineProperty() { throw new Error('no'); } });
    export function fail() { throw new Error('on line 11'); }
    export default (props: { anonymous: true }) => null; // ends without a line break`,
  'index.ts': "export * from './Card'; export { default } from './Card';",
};

const EXTERNAL = [/^react/];

const PACKS = {
  webpack: {
    run: webpack,
    plugin: webpackPlugin,
    cache: (folder) => ({ type: 'filesystem', cacheDirectory: folder }),
  },
  rspack: {
    run: rspack,
    plugin: rspackPlugin,
    cache: (folder) => ({ type: 'persistent', storage: { type: 'filesystem', directory: folder } }),
  },
};

async function pack(name, { root, path, write }, options, { format = 'esm', isCached = false } = {}) {
  const { run, plugin, cache } = PACKS[name];
  write({
    'compile.cjs': `module.exports = function (source) {
      const { code, map } = require('esbuild').transformSync(source, { loader: 'tsx', format: ${JSON.stringify(format === 'cjs' ? format : undefined)}, sourcemap: true, sourcefile: this.resourcePath });
      this.callback(null, code, JSON.parse(map));
    };`,
  });
  const compiler = run({
    context: root,
    mode: 'none',
    entry: './index.ts',
    devtool: 'source-map',
    cache: isCached && cache(path('.cache')),
    resolve: { extensions: ['.ts', '.tsx'], alias: { '@lib': path('lib') } },
    module: { rules: [{ test: /\.tsx?$/, loader: path('compile.cjs') }] },
    output: { path: path('dist'), filename: 'out.cjs', library: { type: 'commonjs2' } },
    plugins: [plugin(options)],
  });
  const stats = await promisify(compiler.run.bind(compiler))();
  expect(stats.toJson().errors).toEqual([]);
  await promisify(compiler.close.bind(compiler))();
  write({
    'dist/out.mjs':
      "import built from './out.cjs'; export const { Card, fail } = built; export default built.default;",
  });
}

const BUNDLERS = {
  webpack: (project, options) => pack('webpack', project, options),
  'webpack, from CommonJS': (project, options) => pack('webpack', project, options, { format: 'cjs' }),
  rspack: (project, options) => pack('rspack', project, options),
  async vite({ root }, options) {
    const lib = { entry: 'index.ts', formats: ['es'], fileName: () => 'out.mjs' };
    await build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [vitePlugin(options)],
      build: { lib, minify: false, sourcemap: true, rollupOptions: { external: EXTERNAL } },
    });
  },
  async rollup({ root, path }, options) {
    const typescript = {
      name: 'typescript',
      resolveId: (id) => (id === './Card' ? path('Card.tsx') : null),
      transform: (code, id) => esbuild.transform(code, { loader: 'tsx', sourcemap: true, sourcefile: id }),
    };
    const onwarn = (warning) => expect.fail(warning.message);
    const bundle = await rollup({
      input: path('index.ts'),
      external: EXTERNAL,
      plugins: [rollupPlugin({ root, ...options }), typescript],
      onwarn,
    });
    await bundle.write({ file: path('dist/out.mjs'), sourcemap: true });
    await bundle.close();
  },
  esbuild: ({ root }, options) =>
    esbuild.build({
      absWorkingDir: root,
      entryPoints: ['index.ts'],
      bundle: true,
      format: 'esm',
      sourcemap: true,
      outfile: 'dist/out.mjs',
      plugins: [esbuildPlugin(options)],
    }),
};

describe.each(Object.keys(BUNDLERS))('%s', (name) => {
  async function bundled(options = {}) {
    const project = createProject(FILES);
    await BUNDLERS[name](project, options);
    return { project, built: await import(pathToFileURL(project.path('dist/out.mjs')).href) };
  }

  test('attaches References, and never throws, whatever an export is', async () => {
    const { built } = await bundled();
    expect([built.Card.__xydUniform.description, sketches(built.Card.__xydUniform)]).toEqual([
      TRICKY,
      { size: '$$enum[1,2]' },
    ]);
    expect([built.Card.Header, built.default].map((component) => propNames(component.__xydUniform))).toEqual([
      ['text'],
      ['anonymous'],
    ]);
    expect(Object.keys(built.Card)).toEqual(['Header']);
    expect(Object.create(built.Card).__xydUniform).toBeUndefined();
  });

  test('takes `propertyName`, and leaves the source map right', async () => {
    const { project, built } = await bundled({ propertyName: 'docs' });
    expect([built.Card.docs.title, built.Card.__xydUniform]).toEqual(['Card', undefined]);
    const { stderr } = spawnSync(
      process.execPath,
      ['--enable-source-maps', '-e', "import('./dist/out.mjs').then((built) => built.fail())"],
      { cwd: project.root, encoding: 'utf8' },
    );
    expect(stderr).toContain('Card.tsx:11:');
  });
});

test.each(Object.keys(PACKS))(
  "%s's persistent cache follows aliased types, new ambient ones and options",
  async (name) => {
    const project = createProject({
      'lib/types.ts': 'export interface Props extends Ambient { first: 1 }',
      'Card.tsx': "import type { Props } from '@lib/types'; export const Card = (props: Props) => <b />;",
      'ambient.d.ts': 'interface Ambient {}',
      'index.ts': "export * from './Card';",
    });
    const built = async (options) => {
      await pack(name, project, options, { isCached: true });
      return project.read('dist/out.cjs');
    };
    expect(await built()).toContain('first');
    project.write({ 'lib/types.ts': 'export interface Props extends Ambient { renamedProp: 1 }' });
    expect(await built()).toContain('renamedProp');
    project.write({ 'more.d.ts': 'interface Ambient { addedProp: 1 }' });
    expect(await built()).toContain('addedProp');
    expect(await built({ propertyName: 'otherName' })).toContain('otherName');
    expect(await built({ exclude: 'Card.tsx' })).not.toContain('renamedProp');
  },
);

test("esbuild's rebuild follows a file that is imported only for its types", async () => {
  const project = createProject(FILES);
  const context = await esbuild.context({
    absWorkingDir: project.root,
    entryPoints: ['index.ts'],
    bundle: true,
    write: false,
    plugins: [esbuildPlugin()],
  });
  onTestFinished(() => context.dispose());
  await context.rebuild();
  project.write({ 'types.ts': 'export interface Props { renamedProp: 1 }' });
  expect((await context.rebuild()).outputFiles[0].text).toContain('renamedProp');
});

test("Vite's aliases are followed, by types and by PropTypes, and a broken file is one warning", async () => {
  const project = createProject({
    'lib/types.ts': 'export interface Props { typed: 1 }',
    'lib/shared.js': "import PropTypes from 'prop-types'; export const shared = { checked: PropTypes.bool };",
    'A.tsx':
      "import type { Props } from '@lib/types'; import type { Gone } from './gone'; export const A = (props: Props) => null;",
    'B.jsx': "import { shared } from '~/shared'; export const B = () => null; B.propTypes = shared;",
  });
  const warnings = [];
  const customLogger = { info() {}, warn: (message) => warnings.push(message), warnOnce() {}, error() {} };
  const alias = [
    { find: '@lib', replacement: project.path('lib') },
    { find: /^~\/(.*)/, replacement: '/lib/$1' },
  ];
  const server = await createServer({
    root: project.root,
    configFile: false,
    customLogger,
    resolve: { alias },
    plugins: [vitePlugin()],
    server: { middlewareMode: true, ws: false },
    optimizeDeps: { noDiscovery: true },
  });
  onTestFinished(() => server.close());
  const { ssr } = server.environments;
  const load = (url) => isRunnableDevEnvironment(ssr) && ssr.runner.import(url);
  expect([
    propNames((await load('/A.tsx')).A.__xydUniform),
    propNames((await load('/B.jsx')).B.__xydUniform),
  ]).toEqual([['typed'], ['checked']]);
  expect(warnings).toEqual(['[uniform-props] A.tsx:1: Cannot find "./gone".']);
});

test('after Vite restarts, a type outside its root is still watched', async () => {
  const project = createProject({
    'app/A.tsx': "import type { P } from '../outside/p'; export const A = (props: P) => null;",
    'outside/p.ts': 'export interface P { first: 1 }',
  });
  const server = await createServer({
    root: project.path('app'),
    configFile: false,
    logLevel: 'silent',
    plugins: [vitePlugin({ cache: false })],
    server: { middlewareMode: true, ws: false },
    optimizeDeps: { noDiscovery: true },
  });
  onTestFinished(() => server.close());
  const code = async () => (await server.transformRequest('/A.tsx')).code;
  expect(await code()).toContain('first');
  await server.restart();
  await code();
  await expect.poll(() => server.watcher.getWatched()[project.path('outside')]).toEqual(['p.ts']);
  project.write({ 'outside/p.ts': 'export interface P { second: 1 }' });
  await expect.poll(code).toContain('second');
});
