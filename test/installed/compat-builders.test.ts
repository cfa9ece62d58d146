import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun, startStorybook } from '../../scripts/storybook-process.mjs';
import { editsLast, editsNestedProp, feedsDocgen, manifestEntry } from '../support/journeys.ts';
import { storybookOpener } from '../support/storybook-page.ts';
import {
  ADDON,
  badge,
  CARD,
  factories,
  installProject,
  mainFile,
  reactPackages,
  storyFile,
} from '../support/user-project.ts';

const open = storybookOpener();
const MODEL = "process.cwd() + '/src/model'";
const ALIASED = `(config) => ({ ...config, resolve: { ...config.resolve, alias: { ...config.resolve?.alias, '~model': ${MODEL} } } })`;

// It moves the loaders after it to a worker, which has no compiler.
const THREADED = `(config) => (config.module.rules.push({ test: /stories[.]tsx$/, loader: 'thread-loader' }), config)`;

const FRAMEWORKS = [
  {
    name: '@storybook/react-webpack5',
    storybook: '11',
    // npm refuses the compiler addon, which names no Storybook above 10.
    manager: 'pnpm',
    addons: ['@storybook/addon-webpack5-compiler-swc'],
    packages: { '@storybook/addon-webpack5-compiler-swc': '*', 'thread-loader': '4' },
    main: `webpackFinal: (config) => (${ALIASED})((${THREADED})(config)), swc: () => ({ jsc: { transform: { react: { runtime: 'automatic' } } } })`,
  },
  { name: '@storybook/nextjs', storybook: '11', packages: { next: '16' }, main: `webpackFinal: ${ALIASED}` },
  {
    name: '@storybook/nextjs-vite',
    storybook: '11',
    packages: { next: '16', vite: '8' },
    main: `viteFinal: ${ALIASED}`,
    files: { 'vite.config.mjs': 'export default {};' },
  },
  {
    name: 'storybook-react-rsbuild',
    storybook: '10',
    packages: {
      'storybook-react-rsbuild': '3',
      '@storybook/react': '10',
      '@rsbuild/core': '2',
      '@rsbuild/plugin-react': '2',
    },
    main: `rsbuildFinal: ${ALIASED}, features: { componentsManifest: true }`,
    files: {
      'rsbuild.config.mjs':
        "import { pluginReact } from '@rsbuild/plugin-react'; export default { plugins: [pluginReact()] };",
    },
    preview: '@storybook/react',
  },
];

// `npm run test:compat` runs them all, also as builds.
const hasAll = import.meta.env.MODE === 'all';

test.each(hasAll ? FRAMEWORKS : FRAMEWORKS.slice(0, 1))(
  '$name on Storybook $storybook',
  async ({ name, storybook, addons = [], packages, main, files, manager, preview = name }) => {
    const stories = factories(
      `import docs from '@storybook/addon-docs';\nimport { PropsPage } from '${ADDON}/blocks';`,
      'docs()',
      preview,
    );
    const mainWith = (options) =>
      mainFile(
        [...addons, '@storybook/addon-docs', { name: ADDON, options }],
        { name, options: { builder: { fsCache: true } } },
        main,
      );
    const model = badge(true, '~model');
    const { root, write, remove } = await installProject(
      {
        storybook,
        [name]: storybook,
        '@storybook/addon-docs': storybook,
        ...reactPackages('19'),
        typescript: '5.9',
        ...packages,
      },
      {
        ...CARD,
        ...stories,
        ...model,
        ...files,
        'src/Tree.stories.tsx': storyFile(
          true,
          "import { Badge } from './Badge';",
          "title: 'Tree'",
          'render: () => <p><Badge /></p>',
        ),
        '.storybook/preview.ts': stories['.storybook/preview.ts']
          .replace('({ addons', '({ parameters: { docs: { page: PropsPage } }, addons')
          .replace(
            "{ definePreview } from '@storybook/react'",
            "{ __definePreview as definePreview } from '@storybook/react'",
          ),
        '.storybook/main.ts': mainWith({}),
      },
      manager,
    );
    onTestFinished(remove);
    const look = (field) => ({
      'src/model/badge.ts': model['src/model/badge.ts'].replace('hidden: 1', `hidden: 1; ${field}?: number`),
    });

    const dev = await startStorybook(root);
    onTestFinished(dev.stop);
    await feedsDocgen(open, dev.url);
    const live = await open('badge--basic', { url: dev.url });
    await live.control('tone').waitFor();
    write(look('weight'));
    await live.control('weight').waitFor({ timeout: 60_000 });
    await live.control('Search props').fill('aria-label');
    await live.control('aria-label').waitFor();
    await live.page.getByRole('tab', { name: /^Controls/ }).click();
    await expect
      .poll(() => live.page.locator('#storybook-panel-root').innerText(), { message: dev.output() })
      .toContain('weight');
    await live.select('tree--basic');
    await live.page.getByRole('tab', { name: /^Props/ }).click();
    await live.control('Badge.tone').selectOption('cold');
    await live.shows({ names: ['tone'] });
    await live.page.close();
    await editsLast(await editsNestedProp(open, dev.url), root);
    expect(dev.output()).not.toContain('uniform-props:');
    dev.stop();
    if (!hasAll) return;

    const output = path.join(root, 'storybook-static');
    await mustRun('storybook build --quiet', root);
    expect(manifestEntry(output).apiDescription).toContain('weight?: number');
    expect(manifestEntry(output)).not.toHaveProperty('reactComponentMeta');
    // This build finds the other's modules in the cache.
    write({ ...look('height'), '.storybook/main.ts': mainWith({ docgen: false }) });
    await mustRun('storybook build --quiet', root);
    expect(manifestEntry(output)).not.toHaveProperty('apiDescription');
    const built = await serve(output, '/sub/path');
    onTestFinished(built.stop);
    const { select, control } = await editsNestedProp(open, built.url);
    await select('badge--basic');
    await control('height').waitFor();
    await control('Search props').fill('aria-label');
    await control('aria-label').waitFor();
  },
);
