import { spawnSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import * as esbuild from 'esbuild';
import { rollup } from 'rollup';
import { build, createServer, isRunnableDevEnvironment } from 'vite';
import { describe, expect, onTestFinished, test } from 'vitest';
import esbuildPlugin from '../../dist/plugin/esbuild.js';
import rollupPlugin from '../../dist/plugin/rollup.js';
import vitePlugin from '../../dist/plugin/vite.js';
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

const BUNDLERS = {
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
