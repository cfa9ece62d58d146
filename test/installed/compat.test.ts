import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { serve } from '../../scripts/serve.mjs';
import { mustRun, startStorybook } from '../../scripts/storybook-process.mjs';
import { REPOSITORY } from '../support/project.ts';
import { storybookOpener } from '../support/storybook-page.ts';
import {
  ADDON,
  CARD,
  CSF_3,
  factories,
  installProject,
  mainFile,
  reactPackages,
  storybookPackages,
} from '../support/user-project.ts';

const open = storybookOpener();
const BLOCK = `import { createElement } from 'react';\nimport { PropsReference } from '${ADDON}/blocks';\nconst parameters = { docs: { page: () => createElement(PropsReference) } };`;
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
    react: '18',
    vite: '5',
    plugin: '4',
    typescript: '5.9',
    manager: 'npm',
    files: CLASSIC,
  },
  { storybook: '9', react: '19', vite: '6', plugin: '4', manager: 'pnpm', files: CLASSIC },
  {
    storybook: '10',
    react: '18',
    vite: '7',
    plugin: '5',
    typescript: '6',
    manager: 'pnpm',
    files: withFactories(`import * as uniform from '${ADDON}/preview';`, 'uniform'),
  },
  {
    storybook: '11',
    react: '19',
    vite: '8',
    plugin: '6',
    typescript: '7.0',
    manager: 'npm',
    files: withFactories(),
  },
];

// `npm run test:compat` runs them all.
const CHOSEN = import.meta.env.MODE === 'all' ? MATRIX : [MATRIX[0], MATRIX.at(-1)];

const spyStory = (storybook, isFactory) => `
  import { fn } from '${storybook === '8.6' ? '@storybook/test' : 'storybook/test'}';
  ${isFactory ? "import preview from '../.storybook/preview';" : ''}
  const onPick = fn((count) => count + 1);
  const render = (args) => <button onClick={() => args.menu.onPick(1)}>Pick {String(args.menu.onPick === onPick)}</button>;
  const argTypes = { 'menu.side': { control: 'radio', options: ['left', 'right'] } };
  const story = { args: { menu: { onPick } }, argTypes, render };
  ${isFactory ? "const meta = preview.meta({ title: 'Spy' }); export const Basic = meta.story(story);" : "export default { title: 'Spy' }; export const Basic = story;"}`;

async function editsNestedProp(url) {
  const { control, shows, says, page, select, story } = await open('card--basic', { url });
  await control('user.address.city').fill('Oslo');
  await shows({ city: 'Oslo', greeting: 'hello' });
  await says(/User[^]*user\.greet\(\) → "hello"/);
  await select('spy--basic');
  await story.getByText('Pick true').click();
  await says('menu.onPick(1) → 2');
  await page.getByRole('radio', { name: 'right' }).check();
  await page.close();
  const { references } = await (await fetch(`${url}/uniform-props.json`)).json();
  expect(references.map(({ canonical }) => canonical)).toEqual(['src/Card.tsx#Card']);
}

async function editsLast(url, root) {
  const file = path.join(root, 'src/Card.stories.tsx');
  const [before, city] = [readFileSync(file, 'utf8'), 'Å & "b"'];
  const { control, press, shows, says, page } = await open('card--basic', { url });
  await control('user.address.city').fill(city);
  await expect.poll(() => page.url()).toContain('props=');
  await page.reload();
  await page.getByRole('tab', { name: /^Props/ }).click();
  await shows({ city, greeting: 'hello' });

  await press('Save to story file');
  await says('Saved to src/Card.stories.tsx');
  expect(readFileSync(file, 'utf8')).toBe(before.replace('Bergen', city));
  await shows({ city, greeting: 'hello' });
  await expect.poll(() => page.url()).not.toContain('props=');

  await control('user.address.city').fill('Lima');
  await press('Save as new story');
  await control('Name of the new story').fill('Far away');
  await press('Create story');
  await expect.poll(() => page.url()).toContain('card--far-away');
  await shows({ city: 'Lima', greeting: 'hello' });
  expect(readFileSync(file, 'utf8')).toContain(before.replace('Bergen', city));
}

test.each(CHOSEN)(
  'Storybook $storybook, React $react, Vite $vite, TypeScript $typescript, $manager',
  async ({ storybook, react, vite, plugin, typescript, manager, files }) => {
    const packages = {
      ...storybookPackages(storybook, '@storybook/addon-docs'),
      ...reactPackages(react),
      vite,
      '@vitejs/plugin-react': plugin,
      typescript,
      ...(storybook === '8.6' && { '@storybook/test': storybook }),
    };
    const { root, remove } = await installProject(
      packages,
      {
        ...CARD,
        ...files,
        'src/Spy.stories.tsx': spyStory(storybook, files !== CLASSIC),
        '.storybook/main.ts': mainFile([ADDON, '@storybook/addon-docs']),
      },
      manager,
    );
    onTestFinished(remove);
    if (typescript) expect(await mustRun('tsc --version', root)).toContain(`Version ${typescript}`);

    await mustRun('storybook build --quiet', root);
    const output = path.join(root, 'storybook-static');
    const texts = readdirSync(output, { recursive: true })
      .filter((name) => /\.(?:js|html|json)$/.test(name))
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
    await editsNestedProp(built.url);
    const { story } = await open('card--docs', { url: built.url, waits: false });
    await expect.poll(() => story.locator('[data-narrow]').innerText()).toMatch(/user[^]*address[^]*city/);

    const dev = await startStorybook(root);
    onTestFinished(dev.stop);
    await editsNestedProp(dev.url);
    await editsLast(dev.url, root);
    expect(dev.output()).not.toContain('uniform-props:');
  },
);

const ELSEWHERE = [
  {
    framework: '@storybook/vue3-vite',
    packages: { vue: '3', vite: '7' },
    story:
      "import { h } from 'vue'; export default { title: 'Card', render: (args) => ({ render: () => h('p', args.city) }) };",
    limitation: 'works with React only',
  },
  {
    framework: '@storybook/react-webpack5',
    packages: reactPackages('19'),
    story:
      "import { createElement } from 'react'; export default { title: 'Card', component: ({ city }) => createElement('p', null, city) };",
    limitation: 'Vite builder only',
  },
];

test.runIf(CHOSEN === MATRIX).each(ELSEWHERE)(
  'on $framework it says once what it cannot do, and breaks nothing',
  async ({ framework, packages, story: meta, limitation }) => {
    const files = {
      '.storybook/main.ts': mainFile([ADDON], framework),
      'src/Card.stories.js': `${meta}\nexport const Basic = { args: { city: 'Bergen' } };`,
    };
    const { root, remove } = await installProject({ storybook: '11', [framework]: '11', ...packages }, files);
    onTestFinished(remove);
    const output = await mustRun('storybook build --quiet', root);
    expect(output.match(/uniform-props: /g)).toHaveLength(1);
    const { url, stop } = await serve(path.join(root, 'storybook-static'));
    onTestFinished(stop);
    const { story, says, errors } = await open('card--basic', { url, waits: false });
    await story.getByText('Bergen').waitFor();
    await says(limitation);
    expect(errors).toEqual([]);
  },
);
