import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun } from '../../scripts/storybook-process.mjs';
import { storybookOpener } from '../support/storybook-page.ts';
import {
  ADDON,
  installProject,
  mainFile,
  reactPackages,
  storybookPackages,
} from '../support/user-project.ts';

const open = storybookOpener();

const FILES = {
  'tsconfig.json': { compilerOptions: { jsx: 'react-jsx', strict: true, module: 'preserve' } },
  'vite.config.mjs': "import react from '@vitejs/plugin-react'; export default { plugins: [react()] };",
  'src/Menu.tsx': `import type { ComponentProps } from 'react';
import { Root, Content } from '@radix-ui/react-dropdown-menu';
export const Menu = ({ tone = 'calm', onPick, ...rest }: ComponentProps<typeof Root> & {
  /** Its look. */
  tone?: 'calm' | 'loud'; onPick?(): void }) => (
  <><pre data-testid="props">{JSON.stringify({ tone, picks: typeof onPick, names: Object.keys(rest) })}</pre><Root {...rest} /></>
);
export const MenuContent = (props: ComponentProps<typeof Content>) => <Content {...props} />;`,
  'src/Menu.stories.tsx': `import { Menu, MenuContent } from './Menu';
export default { title: 'Menu', component: Menu, tags: ['autodocs'], parameters: { actions: { argTypesRegex: '^on' } } };
export const Basic = { render: (args: object) => <Menu {...args}><MenuContent /></Menu> };`,
};

// It takes two builds, so only `npm run test:compat` runs it.
test.runIf(import.meta.env.MODE === 'all')(
  'a build in which the addon answers for react-docgen-typescript gives a story the same args and rows',
  async () => {
    const { root, write, remove } = await installProject(
      {
        ...storybookPackages('10', '@storybook/addon-docs'),
        ...reactPackages('19'),
        '@radix-ui/react-dropdown-menu': '2',
        '@vitejs/plugin-react': '5',
        typescript: '5.9',
        vite: '7',
      },
      FILES,
    );
    onTestFinished(remove);
    async function built(...addons) {
      const typescript = "typescript: { reactDocgen: 'react-docgen-typescript' }";
      write({ '.storybook/main.ts': mainFile(['@storybook/addon-docs', ...addons], undefined, typescript) });
      await mustRun('storybook build --quiet', root);
      const { url, stop } = await serve(path.join(root, 'storybook-static'));
      onTestFinished(stop);
      const { props, story, select } = await open('menu--basic', { url, waits: false });
      const args = await props();
      await select('menu--docs');
      const table = story.locator('.docblock-argstable');
      await table.getByText('Its look.').waitFor();
      return { args, story, table, rows: await table.locator('td:first-child').allInnerTexts() };
    }
    const plain = await built();
    const { args, rows, story, table } = await built(ADDON);
    expect([args, rows]).toEqual([plain.args, expect.arrayContaining(plain.rows)]);
    await story.getByText('MenuContent', { exact: true }).first().click();
    await table.getByText('sideOffset', { exact: true }).waitFor();
  },
);
