import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun, startStorybook } from '../../scripts/storybook-process.mjs';
import { editsLast, editsNestedProp, feedsDocgen, manifestEntry } from '../support/journeys.ts';
import { REPOSITORY } from '../support/project.ts';
import { storybookOpener } from '../support/storybook-page.ts';
import {
  ADDON,
  badge,
  CARD,
  CSF_3,
  factories,
  installProject,
  mainFile,
  reactPackages,
  runnerConfigs,
  storedSnapshots,
  storybookPackages,
  storyFile,
  vitestPackages,
} from '../support/user-project.ts';

const open = storybookOpener();
const BLOCK = `import { PropsPage } from '${ADDON}/blocks';\nconst parameters = { docs: { page: PropsPage } };`;
const CLASSIC = { ...CSF_3, '.storybook/preview.ts': `${BLOCK}\nexport default { parameters };` };

function withFactories(imports = '', addons = '') {
  const files = factories(
    `${BLOCK}\nimport docs from '@storybook/addon-docs';\n${imports}`,
    `docs(), ${addons}`,
  );
  return {
    ...files,
    '.storybook/preview.ts': files['.storybook/preview.ts'].replace('({ addons', '({ parameters, addons'),
  };
}

const MATRIX = [
  {
    storybook: '8.6',
    runner: '0.22',
    react: '18',
    vite: '5',
    plugin: '4',
    typescript: '5.9',
    manager: 'npm',
    files: CLASSIC,
  },
  {
    storybook: '9',
    runner: '0.23',
    vitest: '3',
    react: '19',
    vite: '6',
    plugin: '4',
    manager: 'pnpm',
    files: CLASSIC,
  },
  {
    storybook: '10',
    runner: '0.24',
    vitest: '4',
    react: '18',
    vite: '7',
    plugin: '5',
    typescript: '6',
    manager: 'pnpm',
    files: withFactories(`import * as uniform from '${ADDON}/preview';`, 'uniform'),
  },
  {
    storybook: '11',
    runner: '0.26',
    vitest: '5',
    react: '19',
    vite: '8',
    plugin: '6',
    typescript: '7.0',
    manager: 'npm',
    files: withFactories(),
  },
];

const spyStory = (storybook, isFactory) =>
  storyFile(
    isFactory,
    `import { fn } from '${storybook === '8.6' ? '@storybook/test' : 'storybook/test'}';
    const onPick = fn((count) => count + 1);`,
    "title: 'Spy'",
    `args: { menu: { onPick } },
    argTypes: { 'menu.side': { control: 'radio', options: ['left', 'right'] } },
    render: (args) => <button onClick={() => args.menu.onPick(1)}>Pick {String(args.menu.onPick === onPick)} {args.menu.side}</button>`,
  );

async function hearsSpy({ select, story, says, page }) {
  await select('spy--basic');
  await story.getByText('Pick true').click();
  await says('menu.onPick(1) → 2');
  await page.getByRole('radio', { name: 'right' }).check();
  await story.getByText('Pick true right').waitFor();
  await page.close();
}

async function takesSnapshots(root, url, vitest) {
  await mustRun(`test-storybook --index-json --url ${url}`, root);
  const stored = storedSnapshots(root);
  expect(stored.join()).toMatch(/component src\/Card\.tsx#Card[^]*city: "Bergen"/);
  if (!vitest) return;
  rmSync(path.join(root, '__snapshots__'), { recursive: true });
  await mustRun('vitest run', root);
  expect(storedSnapshots(root)).toEqual(stored);
}

// These repeat the other tests on each major, so only `npm run test:compat` runs them.
test.runIf(import.meta.env.MODE === 'all').each(MATRIX)(
  'Storybook $storybook, React $react, Vite $vite, TypeScript $typescript, $manager',
  async ({ storybook, runner, vitest, react, vite, plugin, typescript, manager, files }) => {
    const packages = {
      ...storybookPackages(storybook, '@storybook/addon-docs'),
      ...reactPackages(react),
      vite,
      '@vitejs/plugin-react': plugin,
      typescript,
      ...(storybook === '8.6' && {
        '@storybook/test': storybook,
        '@storybook/addon-controls': storybook,
        '@storybook/addon-actions': storybook,
      }),
      '@storybook/test-runner': runner,
      ...(vitest && vitestPackages(storybook, vitest)),
    };
    const { root, remove } = await installProject(
      packages,
      {
        ...CARD,
        ...files,
        'src/Spy.stories.tsx': spyStory(storybook, files !== CLASSIC),
        '.storybook/main.ts': mainFile(
          [
            ADDON,
            '@storybook/addon-docs',
            ...(storybook === '8.6' ? ['@storybook/addon-controls', '@storybook/addon-actions'] : []),
          ],
          undefined,
          'features: { componentsManifest: true }',
        ),
        ...badge(files !== CLASSIC),
        ...runnerConfigs(vitest),
      },
      manager,
    );
    onTestFinished(remove);
    if (typescript) expect(await mustRun('tsc --version', root)).toContain(`Version ${typescript}`);

    await mustRun('storybook build --quiet', root);
    const output = path.join(root, 'storybook-static');
    const texts = readdirSync(output, { recursive: true })
      // Storybook 10 puts paths into its own manifest.
      .filter((name) => /\.(?:js|html|json)$/.test(name) && !name.startsWith('manifests'))
      .map((name) => [name, readFileSync(path.join(output, name), 'utf8')]);
    const ours = texts.filter(([, text]) => text.includes('uniform-props'));
    expect(
      ours
        .filter(
          ([, text]) =>
            text.includes(REPOSITORY) ||
            text.includes(`${root}/node_modules/${ADDON}`) ||
            text.includes(`${root}/src`),
        )
        .map(([name]) => name),
    ).toEqual([]);
    const built = await serve(output, '/sub/path');
    onTestFinished(built.stop);
    await hearsSpy(await editsNestedProp(open, built.url));
    if (Number(storybook) >= 10)
      expect(manifestEntry(output).apiDescription).toContain('  - `name: string` Their name.');
    await takesSnapshots(root, built.url, vitest);

    rmSync(path.join(root, 'node_modules/.cache/uniform-props'), { recursive: true });
    const dev = await startStorybook(root);
    onTestFinished(dev.stop);
    await feedsDocgen(open, dev.url);
    await editsLast(await editsNestedProp(open, dev.url), root);
    expect(dev.output()).not.toContain('uniform-props:');
  },
);
