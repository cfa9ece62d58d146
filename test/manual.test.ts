import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, symlinkSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { expect, test } from 'vitest';
import { CLI, createProject, REPOSITORY } from './support/project.ts';

const PAGES = [
  'README.md',
  ...readdirSync(path.join(REPOSITORY, 'docs')).map((name) => `docs/${name}`),
].filter((name) => name.endsWith('.md'));

const blocksOf = (language) =>
  PAGES.flatMap((page) =>
    [
      ...readFileSync(path.join(REPOSITORY, page), 'utf8').matchAll(
        new RegExp(`^\`\`\`(?:${language})\\n([^]*?)^\`\`\``, 'gm'),
      ),
    ].map(([, code]) => [page, code]),
  );

const TABLE = `import React from 'react';
  export const Table = ({ size, user }: { size: 's' | 'm'; user: { isAdmin: boolean } }) => <b>{size}{user.isAdmin}</b>;`;

function userProject() {
  const project = createProject({
    'src/Table.tsx': TABLE,
    'src/Table.stories.tsx':
      "import { Table } from './Table'; export default { component: Table }; export const A = { args: { size: 's', user: { isAdmin: true } }, parameters: { uniformProps: { variants: ['size'] } } };",
    'README.md': '<!-- uniform-props:start Table -->\n<!-- uniform-props:end -->\n',
    '.gitignore': 'node_modules\n',
  });
  mkdirSync(project.path('node_modules'));
  symlinkSync(REPOSITORY, project.path('node_modules/storybook-addon-uniform-props'), 'junction');
  return project;
}

/** What the examples take for granted. */
const GIVEN = `import React from 'react'; import { renderToString } from 'react-dom/server'; import { Table } from './table.mjs';
  import exported from './props.json' with { type: 'json' };
  Object.assign(globalThis, { React, renderToString, Table, reference: exported.references[0], logger: { name: 'logger', setup() {} }, storybookTest() {} });`;

// Those that need a Storybook around them run in the browser tests.
const PROGRAMS = blocksOf('tsx?').filter(([, code]) =>
  /^import .* from 'storybook-addon-uniform-props(?!\/blocks)/m.test(code),
);

test.each(PROGRAMS.map(([page, code]) => [page, /uniform-props[\w/-]*'/.exec(code)[0], code]))(
  "%s runs its example of '%s",
  (_, __, code) => {
    const project = userProject();
    const compiled = (text) => transformSync(text, { loader: 'tsx' }).code;
    project.cli('export', 'src', '--out', 'props.json');
    project.write({ 'table.mjs': compiled(TABLE), 'given.mjs': GIVEN, 'example.mjs': compiled(code) });
    const run = spawnSync(process.execPath, ['--import', './given.mjs', 'example.mjs'], {
      cwd: project.root,
      encoding: 'utf8',
    });
    expect(run).toMatchObject({ status: 0 });
  },
);

test("the manual's commands run, also those of its workflow", () => {
  const project = userProject();
  const shell = (line) =>
    spawnSync('bash', ['-o', 'pipefail', '-c', line], {
      cwd: project.root,
      encoding: 'utf8',
      env: { ...process.env, GITHUB_STEP_SUMMARY: 'summary.md', GITHUB_BASE_REF: 'main' },
    });
  shell(
    'git init -b main && git add . && git -c user.name=test -c user.email=test@example.com commit -m First && git update-ref refs/remotes/origin/main main',
  );
  for (const name of ['released.json', 'props.json']) project.cli('export', 'src', '--out', name);
  const commands = blocksOf('sh|yaml').flatMap(([, code]) => code.match(/npx uniform-props .*/g) ?? []);
  expect(commands.length).toBeGreaterThan(8);
  for (const command of new Set(commands))
    expect(
      shell(
        command.replaceAll('npx uniform-props', `"${process.execPath}" "${CLI}"`).replace(' --watch', ''),
      ),
      command,
    ).toMatchObject({ status: 0, stderr: '' });
  expect(project.read('summary.md')).toMatch(/No changes\.[^]*The stories show 5 of 5/);
});

test('the recipes for data are the code that the browser tests run', () => {
  const stories = ['Cart', 'Menu']
    .map((name) => readFileSync(path.join(REPOSITORY, `test/fixtures/storybook/${name}.stories.tsx`), 'utf8'))
    .join();
  const recipes = blocksOf('tsx').filter(([page]) => page === 'docs/data.md');
  expect(recipes).toHaveLength(3);
  for (const [, code] of recipes) expect(stories).toContain(code);
});

test("the README's Reference is that of the component beside it", () => {
  const [component] = blocksOf('tsx').filter(([page]) => page === 'README.md');
  const [shown] = blocksOf('json').filter(([page]) => page === 'README.md');
  const { stdout } = createProject({ 'Avatar.tsx': component[1] }).cli('export', '.');
  expect(JSON.parse(stdout).references).toMatchObject([JSON.parse(shown[1])]);
});
