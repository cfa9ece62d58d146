import { readdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { inject } from 'vitest';
import { launchOptions } from '../../scripts/browser.mjs';
import { mustRun } from '../../scripts/storybook-process.mjs';
import { temporaryFolder, writeFiles } from './project.ts';

export const ADDON = 'storybook-addon-uniform-props';

/** Storybook would fetch the Storybook that Chakra's package names. */
export const mainFile = (addons = [ADDON], framework = '@storybook/react-vite', more = '') =>
  `export default { ...${JSON.stringify({ framework, stories: ['../src/*.stories.*'], addons, refs: { '@chakra-ui/react': { disable: true } }, core: { disableWhatsNewNotifications: true } })}, ${more} };`;

export const CARD = {
  'tsconfig.json': { compilerOptions: { jsx: 'react-jsx', strict: true } },
  'vite.config.mjs': "import react from '@vitejs/plugin-react'; export default { plugins: [react()] };",
  'src/model/user.ts': 'export interface User { name: string; address: { city: string }; greet(): string }',
  'src/model/index.ts': "export * from './user';",
  'src/Card.tsx': `
    import { useState } from 'react';
    import type { User } from './model';
    export function Card({ user }: { user: User }) {
      const [clicks, setClicks] = useState(0);
      return <pre data-testid="props" onClick={() => setClicks(clicks + 1)}>{JSON.stringify({ city: user.address.city, greeting: user.greet(), clicks, version: 1 })}</pre>;
    }`,
};

const ARGS = "{ user: { name: 'A', address: { city: 'Bergen' }, greet: () => 'hello' } }";

export const CSF_3 = {
  'src/Card.stories.tsx': `import { Card } from './Card';\nexport default { title: 'Card', component: Card, tags: ['autodocs'] };\nexport const Basic = { args: ${ARGS} };`,
};

export const factories = (imports = '', addons = '', framework = '@storybook/react-vite') => ({
  '.storybook/preview.ts': `import { definePreview } from '${framework}';\n${imports}\nexport default definePreview({ addons: [${addons}] });`,
  'src/Card.stories.tsx': `import preview from '../.storybook/preview';\nimport { Card } from './Card';\nconst meta = preview.meta({ title: 'Card', component: Card, tags: ['autodocs'] });\nexport const Basic = meta.story({ args: ${ARGS} });`,
});

/** A project outside the checkout, with the packed addon and these packages installed from the registry. */
export async function installProject(packages, files, manager = 'npm') {
  const root = temporaryFolder();
  writeFiles(root, {
    'package.json': {
      name: 'user',
      private: true,
      type: 'module',
      devDependencies: { ...packages, [ADDON]: `file:${inject('tarball')}` },
    },
    ...files,
  });
  await mustRun(
    manager === 'npm'
      ? 'npm install --prefer-offline --ignore-scripts --no-audit'
      : 'pnpm install --prefer-offline --ignore-scripts',
    root,
  );
  return {
    root,
    write: (changes) => writeFiles(root, changes),
    read: (file) => readFileSync(path.join(root, file), 'utf8'),
    remove: () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }),
  };
}

export const reactPackages = (version) => ({ react: version, 'react-dom': version, '@types/react': version });

export const storybookPackages = (version, ...more) =>
  Object.fromEntries(['storybook', '@storybook/react-vite', ...more].map((name) => [name, version]));

/** A story file in either format. `meta` and `story` are the insides of objects. */
export const storyFile = (isFactory, head, meta, story) =>
  isFactory
    ? `import preview from '../.storybook/preview';\n${head}\nconst meta = preview.meta({ ${meta} });\nexport const Basic = meta.story({ ${story} });`
    : `${head}\nexport default { ${meta} };\nexport const Basic = { ${story} };`;

/** Props that react-docgen cannot list. `model` is how their file is imported. */
export const badge = (isFactory, model = './model') => ({
  'src/model/badge.ts': `export interface Look { tone?: 'warm' | 'cold' | 'calm'; owner?: { /** Their name. */ name: string }; onPick?(): void; hidden: 1 }`,
  'src/Badge.tsx': `import type { ComponentProps } from 'react';
    import type { Look } from '${model}/badge';
    export const Badge = (props: Omit<Look, 'hidden'> & ComponentProps<'b'>) => <pre data-testid="props">{JSON.stringify({ names: Object.keys(props) })}</pre>;`,
  'src/Badge.stories.tsx': storyFile(
    isFactory,
    "import { Badge } from './Badge';",
    "title: 'Badge', component: Badge, tags: ['autodocs'], parameters: { actions: { argTypesRegex: '^on' } }",
    "argTypes: { owner: { description: 'As written.' } }",
  ),
});

/** Config for both runners, with the browser of this machine. */
export function runnerConfigs(vitest, options = '{}', hooks = '{}') {
  const launch = JSON.stringify(launchOptions());
  const browser =
    vitest === '3'
      ? `provider: 'playwright', instances: [{ browser: 'chromium', launch: ${launch} }]`
      : `provider: (await import('@vitest/browser-playwright')).playwright({ launchOptions: ${launch} }), instances: [{ browser: 'chromium' }]`;
  return {
    '.storybook/test-runner.ts': `import { withUniformSnapshots } from '${ADDON}/test-runner';
      export default withUniformSnapshots(${hooks}, ${options});`,
    'test-runner-jest.config.mjs': `import { getJestConfig } from '@storybook/test-runner';
      const config = getJestConfig(); config.testEnvironmentOptions['jest-playwright'].launchOptions = ${launch}; export default config;`,
    'vitest.config.mjs': `import { storybookTest } from '@storybook/addon-vitest/vitest-plugin'; import { uniformSnapshots } from '${ADDON}/vitest'; import base from './vite.config.mjs';
      export default { plugins: [...base.plugins, storybookTest(), uniformSnapshots(${options})],
        test: { ${vitest === '3' ? "setupFiles: ['.storybook/vitest.setup.ts']," : ''} browser: { enabled: true, headless: true, screenshotFailures: false, ${browser} } } };`,
    ...(vitest === '3' && {
      '.storybook/vitest.setup.ts': `import { setProjectAnnotations } from '@storybook/react-vite'; setProjectAnnotations([]);`,
    }),
  };
}

export const vitestPackages = (storybook, vitest) => ({
  '@storybook/addon-vitest': storybook,
  vitest,
  [vitest === '3' ? '@vitest/browser' : '@vitest/browser-playwright']: vitest,
  playwright: '1',
});

export function storedSnapshots(root) {
  const folder = path.join(root, '__snapshots__/uniform-props');
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.snap'))
    .toSorted()
    .map((name) => readFileSync(path.join(folder, name), 'utf8'));
}
