import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { expect, inject, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun } from '../../scripts/storybook-process.mjs';
import { editsNestedProp } from '../support/journeys.ts';
import { temporaryFolder, writeFiles } from '../support/project.ts';
import { storybookOpener } from '../support/storybook-page.ts';
import {
  ADDON,
  CARD,
  CSF_3,
  factories,
  mainFile,
  reactPackages,
  storybookPackages,
} from '../support/user-project.ts';

const open = storybookOpener();
const hasAll = import.meta.env.MODE === 'all';

const INSTALLERS = [
  { name: 'npm', command: 'npm', flags: '--ignore-scripts --no-audit' },
  { name: 'pnpm', command: 'pnpm', flags: '--ignore-scripts' },
  { name: 'Yarn 1', command: 'npx --yes --package yarn@1 yarn', flags: '--ignore-scripts' },
  { name: 'Yarn 4.9', command: 'npx --yes --package @yarnpkg/cli-dist@4.9 yarn', flags: '' },
];

/** A project that has Storybook and its own TypeScript, and not yet the addon. */
async function projectBefore({ command, flags }, files) {
  const root = temporaryFolder();
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  const registry = (await mustRun('npm config get registry', root)).trim();
  const devDependencies = {
    ...storybookPackages('11'),
    ...reactPackages('19'),
    vite: '8',
    '@vitejs/plugin-react': '6',
    typescript: '5.9',
  };
  writeFiles(root, {
    'package.json': { name: 'user', private: true, type: 'module', devDependencies },
    '.yarnrc': `registry "${registry}"`,
    '.yarnrc.yml': {
      nodeLinker: 'node-modules',
      npmRegistryServer: registry,
      enableScripts: false,
      enableTelemetry: false,
      // On Node 24, Yarn 4.9 can crash by retrying a request that has been answered.
      httpRetry: 0,
    },
    ...CARD,
    ...files,
  });
  await mustRun(`${command} install ${flags}`, root);
  return root;
}

async function works(root) {
  expect(await mustRun('tsc --version', root)).toContain('Version 5.9');
  expect(await mustRun('storybook build --quiet', root)).not.toContain('uniform-props:');
  const { url, stop } = await serve(path.join(root, 'storybook-static'));
  onTestFinished(stop);
  await editsNestedProp(open, url);
}

test.runIf(hasAll).each(INSTALLERS)(
  "$name adds the addon, and `tsc` stays the project's own",
  async (installer) => {
    const root = await projectBefore(installer, { ...CSF_3, '.storybook/main.ts': mainFile() });
    await mustRun(
      `${installer.command} add -D "${ADDON}@file:${inject('tarball')}" ${installer.flags}`,
      root,
    );
    await works(root);
  },
);

test.runIf(hasAll)('`storybook add` installs it, and lists it', async () => {
  const main =
    "const config = { framework: '@storybook/react-vite', stories: ['../src/*.stories.*'], addons: [] };\nexport default config;";
  const root = await projectBefore(INSTALLERS[0], { ...factories(), '.storybook/main.ts': main });
  await mustRun(`storybook add "${ADDON}@file:${inject('tarball')}" --yes`, root);
  expect(readFileSync(path.join(root, '.storybook/main.ts'), 'utf8')).toContain(ADDON);
  await works(root);
});
