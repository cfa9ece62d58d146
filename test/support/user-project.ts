import { rmSync } from 'node:fs';
import { inject } from 'vitest';
import { mustRun } from '../../scripts/storybook-process.mjs';
import { temporaryFolder, writeFiles } from './project.ts';

export const ADDON = 'storybook-addon-uniform-props';

/** Storybook would fetch the Storybook that Chakra's package names. */
export const mainFile = (addons = [ADDON], framework = '@storybook/react-vite') =>
  `export default ${JSON.stringify({ framework, stories: ['../src/*.stories.*'], addons, refs: { '@chakra-ui/react': { disable: true } }, core: { disableWhatsNewNotifications: true } })};`;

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

export const factories = (imports = '', addons = '') => ({
  '.storybook/preview.ts': `import { definePreview } from '@storybook/react-vite';\n${imports}\nexport default definePreview({ addons: [${addons}] });`,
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
    remove: () => rmSync(root, { recursive: true, force: true, maxRetries: 3 }),
  };
}

export const reactPackages = (version) => ({ react: version, 'react-dom': version, '@types/react': version });

export const storybookPackages = (version, ...more) =>
  Object.fromEntries(['storybook', '@storybook/react-vite', ...more].map((name) => [name, version]));
