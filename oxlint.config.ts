import { readdirSync } from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'oxlint';

const READING =
  'reference frameworks syntax extract/options.ts extract/project extract/docs node extract/draft extract/checker extract/types';
const EXTRACTION = 'frameworks reference syntax extract/options.ts extract/project extract/docs node';

/**
 * Who may import whom. A row covers a folder of `src/` and the folders in it that have no row.
 * `a/*` is `a` with all its rows. Of the packages, only `node`, `react`, `vue`, `svelte` and `storybook` need naming.
 */
const MAY_IMPORT: Record<string, string> = {
  frameworks: '',
  reference: 'frameworks',
  inspection: 'reference',
  rules: 'reference',
  fields: 'reference',
  values: 'reference',
  edits: 'reference values',
  channel: 'reference values edits',
  syntax: 'frameworks reference values edits channel node',
  generate: 'reference values edits',
  search: 'reference values rules generate',
  extract: 'reference syntax extract/* node',
  'extract/project': 'frameworks syntax node',
  'extract/docs': 'reference rules extract/project',
  'extract/checker': 'frameworks reference/values.ts syntax extract/project extract/docs node',
  'extract/draft': EXTRACTION,
  'extract/cache': `${EXTRACTION} extract/draft`,
  'extract/types': `${EXTRACTION} extract/draft extract/checker`,
  'extract/api': READING,
  'extract/react': READING,
  ...Object.fromEntries(
    ['vue', 'svelte', 'web-components', 'angular'].map((name) => [
      `extract/${name}`,
      `${READING} extract/api`,
    ]),
  ),
  'extract/module': `${READING} extract/api extract/react extract/vue extract/svelte extract/web-components extract/angular`,
  'extract/react-docgen': `${EXTRACTION} extract/draft`,
  'extract/react-docgen-typescript': `${EXTRACTION} extract/draft`,
  save: 'reference values edits channel syntax extract/project extract/draft plugin/pass.ts export/write-files.ts node storybook',
  plugin: 'frameworks reference channel syntax coverage extract extract/project extract/draft node',
  docgen: 'reference export extract/project extract/draft plugin syntax node',
  preset:
    'frameworks reference syntax export/write-files.ts channel docgen extract/options.ts extract/project plugin save node storybook',
  preview: 'frameworks reference values edits inspection rules channel generate search preview/*',
  'preview/values': 'reference values inspection',
  'preview/calls':
    'reference values channel preview/edits/tracked.ts preview/parameters.ts preview/renders.ts preview/storybook preview/values',
  'preview/storybook': 'reference values channel preview/parameters.ts preview/values storybook',
  'preview/react': 'reference values channel preview/* react',
  'preview/vue': 'reference values channel preview/* vue',
  'preview/svelte': 'reference preview/* svelte',
  ui: 'reference react storybook',
  manager: 'reference values edits rules channel ui manager/* react storybook',
  'manager/state': 'reference edits rules channel react',
  'manager/controls': 'reference values channel ui manager/state react storybook',
  blocks: 'reference channel ui react storybook',
  export: 'reference node',
  testing: 'reference values rules channel export preview/factories.ts node',
  coverage: 'reference syntax extract extract/project export node',
  cli: 'reference syntax extract/* export coverage node',
};

const PACKAGES = {
  node: '^node:',
  react: '^react$',
  vue: '^vue$',
  svelte: '^svelte$',
  storybook: '^storybook/',
};

const entries = readdirSync(path.join(import.meta.dirname, 'src'), { recursive: true }).map((name) =>
  String(name).replaceAll(path.sep, '/'),
);
const files = entries.filter((name) => /\/.*\.tsx?$/.test(name));

function rowOf(name: string): string {
  if (Object.hasOwn(MAY_IMPORT, name)) return name;
  if (!name.includes('/')) throw new Error(`src/${name} needs a row in oxlint.config.ts.`);
  return rowOf(path.posix.dirname(name));
}

function restrictions(folder: string): { regex: string; message: string }[] {
  const row = rowOf(folder);
  const allowed = [row, ...(MAY_IMPORT[row] ?? '').split(' ')];
  const isAllowed = (file: string): boolean =>
    allowed.some(
      (name) =>
        name === file || name === rowOf(file) || (name.endsWith('/*') && file.startsWith(name.slice(0, -1))),
    );
  const specifier = (file: string): string =>
    path.posix
      .relative(folder, file)
      .replace(/^(?!\.)/, './')
      .replaceAll('.', '\\.');
  const regexes = [
    `^(?:${files
      .filter((file) => !isAllowed(file))
      .map(specifier)
      .join('|')})$`,
    ...Object.entries(PACKAGES).flatMap(([name, regex]) => (allowed.includes(name) ? [] : regex)),
  ];
  return regexes.map((regex) => ({ regex, message: `${row}/ may import: ${MAY_IMPORT[row] || 'nothing'}.` }));
}

export default defineConfig({
  plugins: ['typescript', 'unicorn', 'oxc', 'import', 'react'],
  categories: { correctness: 'error' },
  ignorePatterns: ['test/fixtures/cases', 'bench/wrappers'],
  rules: {
    'import/no-cycle': 'error',
    'no-eval': 'error',
    'no-new-func': 'error',
    'react/rules-of-hooks': 'error',
    'react/refs': 'off',
    'react/preserve-manual-memoization': 'off',
    'react/immutability': 'off',
    'react/static-components': 'off',
    'no-unused-vars': ['error', { argsIgnorePattern: '^_', varsIgnorePattern: '^_' }],
  },
  overrides: [
    { files: ['src/**'], rules: { 'typescript/no-explicit-any': 'error' } },
    ...[...new Set(files.map((file) => path.posix.dirname(file)))].map((folder) => ({
      files: [`src/${folder}/*`],
      rules: { 'no-restricted-imports': ['error', { patterns: restrictions(folder) }] as ['error', object] },
    })),
  ],
});
