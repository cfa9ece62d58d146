import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { findEntries } from '../src/extract/project/files.ts';
import { resolveOptions } from '../src/extract/options.ts';

export const BENCH = path.dirname(fileURLToPath(import.meta.url));
export const CLI = path.join(BENCH, '../dist/cli/main.js');

export function emptyProject(name) {
  const root = path.join(BENCH, '.work', name);
  rmSync(root, { recursive: true, force: true });
  mkdirSync(path.join(root, 'src'), { recursive: true });
  writeFileSync(path.join(root, 'package.json'), JSON.stringify({ name, type: 'module' }));
  return root;
}

/** A project with the list of files that every tool is given. */
export async function withFileList(root, entry = 'src') {
  const { files } = await findEntries([entry], resolveOptions({ root }));
  writeFileSync(path.join(root, 'files.json'), JSON.stringify(files));
  return { root, files, list: path.join(root, 'files.json') };
}

/** A library's published `src/`, copied out of node_modules so that its props count as its own. */
export function published(name) {
  const root = emptyProject(name.replace(/^@|\/.*/g, ''));
  const installed = path.join(BENCH, 'node_modules', name);
  // Blueprint's tsconfigs extend a file that it does not publish, and PatternFly ships its docs' examples.
  cpSync(path.join(installed, 'src'), path.join(root, 'src'), {
    recursive: true,
    filter: (file) => !/tsconfig.*\.json$|\/(?:examples|demos|__tests__|__mocks__)$/.test(file),
  });
  writeTsconfig(root);
  if (existsSync(path.join(installed, 'node_modules')))
    cpSync(path.join(installed, 'node_modules'), path.join(root, 'node_modules'), { recursive: true });
  return withFileList(root);
}

/** The `.vue` files that a library ships in `folder`, with the files beside them. */
export async function publishedVue(name, folder) {
  const root = emptyProject(name);
  const isSource = (file) => !/\.(?:map|test\.ts|story\.vue)$|\/(?:story|umd|node_modules)$/.test(file);
  cpSync(path.join(BENCH, 'node_modules', name, folder), path.join(root, 'src'), {
    recursive: true,
    filter: isSource,
  });
  const compilerOptions = {
    strict: true,
    module: 'preserve',
    jsx: 'preserve',
    allowJs: true,
    skipLibCheck: true,
    types: [],
    paths: { '@/*': ['./src/*'] },
  };
  writeFileSync(
    path.join(root, 'tsconfig.json'),
    JSON.stringify({ compilerOptions, include: ['src/**/*.vue'] }),
  );
  return withFileList(root, VUE_FILES);
}

/** Storybook's engine finds a component through its story, so each of an export's gets one. Gives the list of them. */
export function writeStories(root, references) {
  const components = references.filter(({ type }) => type === 'component');
  const files = components.map(({ title, context: { fileName, exportName } }, index) => {
    const file = path.join(root, `src/stories/s${index}.stories.tsx`);
    const from = path.relative('src/stories', fileName).replace(/\.[jt]sx?$/, '');
    const component = ['Subject', ...title.split('.').slice(1)].join('.');
    mkdirSync(path.dirname(file), { recursive: true });
    writeFileSync(
      file,
      `import { ${exportName} as Subject } from '${from}';\nexport default { title: 's${index}', component: ${component} };\nexport const Basic = {};\n`,
    );
    return file;
  });
  writeFileSync(path.join(root, 'stories.json'), JSON.stringify(files));
  return { components, list: path.join(root, 'stories.json') };
}

export const VUE_FILES = 'src/**/*.vue';

/** One file of `wrappers/`: a few small components around a library's. */
export function wrapper(name) {
  const root = emptyProject(`wrapper-${name}`);
  writeTsconfig(root);
  cpSync(path.join(BENCH, `wrappers/${name}.tsx`), path.join(root, `src/${name}.tsx`));
  return withFileList(root);
}

export function writeTsconfig(root) {
  writeFileSync(
    path.join(root, 'tsconfig.json'),
    JSON.stringify({
      compilerOptions: { strict: true, jsx: 'react-jsx', module: 'preserve', types: [] },
      include: ['src'],
    }),
  );
}

const ELEMENTS = [
  ['button', 'Button'],
  ['div', 'Div'],
  ['input', 'Input'],
  ['a', 'Anchor'],
];

const SHARED = `
export type Size = 'sm' | 'md' | 'lg';
export type Tone = 'neutral' | 'info' | 'success' | 'warning' | 'danger';
export interface Address { street: string; city: string; postcode?: string }
export interface User { /** Unique. */ id: string; name: string; address?: Address; manager?: User }
export interface Common {
  /** How large it is. */
  size?: Size;
  /** What it signals. */
  tone?: Tone;
  testId?: string;
}
export type Media = { kind: 'image'; src: string; alt?: string } | { kind: 'icon'; name: string };
`;

export function componentSource(index, extraProp = '') {
  const [tag, element] = ELEMENTS[index % ELEMENTS.length];
  // Four in five take an element's attributes.
  const attributes = index % 5 === 4 ? '' : `, Omit<ComponentPropsWithoutRef<'${tag}'>, 'size'>`;
  return `import { forwardRef, type ComponentPropsWithoutRef, type ReactNode } from 'react';
import type { Common, Media, User } from '../shared';

export interface Widget${index}Props extends Common${attributes} {
  /** The text of widget ${index}. */
  label: string;
  variant?: 'solid' | 'outline' | 'v${index}';
  /** Who it belongs to. */
  owner?: User;
  media?: Media;
  layout?: { columns: number; gap?: number };
  footer?: ReactNode;
  onPick?: (owner: User, position: number) => void;${extraProp}
}

/** Widget number ${index}. */
export const Widget${index} = forwardRef<HTML${element}Element, Widget${index}Props>(({ label, size = 'md', variant = 'solid' }, ref) => (
  <p data-size={size} data-variant={variant}>{label}</p>
));
`;
}

export const componentFile = (root, index) =>
  path.join(root, `src/group${Math.floor(index / 50)}/Widget${index}.tsx`);

export function generated(count) {
  const root = emptyProject(`generated-${count}`);
  writeTsconfig(root);
  writeFileSync(path.join(root, 'src/shared.ts'), SHARED);
  for (let index = 0; index < count; index += 1) {
    mkdirSync(path.dirname(componentFile(root, index)), { recursive: true });
    writeFileSync(componentFile(root, index), componentSource(index));
  }
  return withFileList(root);
}
