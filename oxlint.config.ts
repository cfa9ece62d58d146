import { readdirSync } from 'node:fs';
import path from 'node:path';
import { defineConfig } from 'oxlint';

const EXTRACTION = 'syntax extract/options.ts extract/project extract/docs node';
const READING = `${EXTRACTION} extract/draft extract/checker extract/types`;
const IN_PREVIEW = 'validation arg-types edits inspection rules channel generate search';
const RENDERER = 'preview/values preview/storybook preview/writes preview/session preview/decorator';

/** The ground, from the bottom up. Each may import those before it, and every other folder may import them all. */
const GROUND = ['frameworks', 'registry', 'values', 'reference'];

/**
 * Who else may import whom. A row covers a folder of `src/` and the folders in it that have no row.
 * `a/*` is `a` with all its rows. Of the packages, only those in `PACKAGES` need naming.
 */
const MAY_IMPORT: Record<string, string> = {
  ...Object.fromEntries(GROUND.map((name) => [name, ''])),
  inspection: '',
  fields: '',
  'arg-types': '',
  validation: '',
  rules: 'validation',
  edits: 'validation',
  channel: 'arg-types edits',
  syntax: 'channel node',
  generate: 'validation edits',
  search: 'validation rules generate',
  extract: 'syntax extract/* node',
  'extract/project': 'syntax node',
  'extract/docs': 'rules extract/project',
  'extract/checker': 'syntax extract/project extract/docs node',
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
  save: 'validation edits channel syntax extract/project extract/draft plugin/pass.ts export/write-files.ts node storybook',
  plugin: 'channel syntax coverage extract extract/project extract/draft node',
  docgen: 'arg-types export extract/project extract/draft plugin syntax node',
  preset:
    'syntax export/write-files.ts channel docgen extract/options.ts extract/project plugin save node storybook',
  ...floors({
    values: '',
    storybook: 'values',
    frames: 'storybook',
    targets: 'storybook',
    writes: 'storybook frames',
    calls: 'values storybook writes',
    data: 'storybook targets writes',
    elements: 'values storybook targets writes calls',
    session: 'values storybook writes calls elements',
    editing: 'storybook frames targets writes data elements session',
    jsx: 'elements session',
    picker: 'frames session',
    grid: 'storybook frames writes elements session editing',
    search: 'storybook frames targets data elements session editing',
    panel: 'storybook targets data elements session editing jsx picker grid search',
    decorator: 'storybook frames writes data elements session editing grid search panel',
  }),
  'preview/react': `${RENDERER} channel preview/elements/inspector.ts preview/args-hook.ts react`,
  'preview/vue': `${RENDERER} vue`,
  'preview/neutral': RENDERER,
  'preview/svelte': `${RENDERER} preview/neutral svelte`,
  'preview/single': `${RENDERER} preview/neutral`,
  preview: 'preview/storybook',
  ui: 'react storybook',
  manager: 'validation arg-types generate edits rules channel ui manager/* react storybook',
  'manager/state': 'validation arg-types generate edits rules channel react',
  'manager/controls': 'validation arg-types generate edits/pairs.ts channel ui manager/state react storybook',
  blocks: 'channel ui react storybook',
  export: 'validation node',
  testing: 'rules channel export preview/factories.ts node',
  coverage: 'generate/varying.ts syntax extract extract/project export node',
  cli: 'syntax extract/* export coverage node',
};

/** The rows of the preview's folders. One may name only those before it, so there is no cycle. Storybook is imported in one. */
function floors(rows: Record<string, string>): Record<string, string> {
  const names = Object.keys(rows);
  const entries = Object.entries(rows).map(([name, row], level) => {
    const below = row.split(' ').filter(Boolean);
    if (!below.every((other) => names.slice(0, level).includes(other)))
      throw new Error(`preview/${name} may import only the folders before it.`);
    const allowed = [IN_PREVIEW, ...below.map((other) => `preview/${other}`)];
    return [`preview/${name}`, [...allowed, ...(name === 'storybook' ? [name] : [])].join(' ')];
  });
  return Object.fromEntries(entries);
}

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
  if (/^(?:preview\/)?[\w-]+$/.test(name)) throw new Error(`src/${name} needs a row in oxlint.config.ts.`);
  return rowOf(path.posix.dirname(name));
}

function restrictions(folder: string): { regex: string; message: string }[] {
  const row = rowOf(folder);
  const ground = GROUND.includes(row) ? GROUND.slice(0, GROUND.indexOf(row)) : GROUND;
  const allowed = [row, ...ground, ...(MAY_IMPORT[row] ?? '').split(' ')];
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
  return regexes.map((regex) => ({ regex, message: `${row}/ may import: ${allowed.join(' ')}` }));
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
