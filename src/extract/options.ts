import { existsSync, realpathSync } from 'node:fs';
import path from 'node:path';
import type { Config as ReactDocgenConfig } from 'react-docgen';
import type { Property, Reference } from '../reference/types.ts';
import { isPlainObject } from '../values/data.ts';
import { toPosix } from './project/paths.ts';
import type { ProjectSettings } from './project/settings.ts';
import { UsageError } from './project/warnings.ts';

const ENGINES = ['auto', 'typescript', 'react-docgen', 'react-docgen-typescript'] as const;

export interface Options {
  /** Globs of the files to read, relative to the project root. Default: every source file. */
  include?: string | string[];
  /** Globs of the files to leave alone. */
  exclude?: string | string[];
  /** One tsconfig for all files. Default: each file's nearest. */
  tsconfig?: string;
  /** Default `auto`: the native compiler for types, react-docgen for PropTypes and Flow. */
  engine?: (typeof ENGINES)[number];
  /** `all` keeps the DOM attributes that a component takes wholesale. Default `used`. */
  inherited?: 'used' | 'all';
  /** Packages whose types are followed as far as the project's own, such as `['@acme/*']`, or `all`. */
  expand?: 'all' | string[];
  /** Return false to leave a prop out. */
  propFilter?: (prop: Property, component: Pick<Reference, 'title' | 'canonical' | 'context'>) => boolean;
  /** The static that holds a component's Reference. Default `__xydUniform`. */
  propertyName?: string;
  /** `true` adds each component's source to its Reference, as a self-contained snippet. */
  source?: boolean;
  /** Import prefixes and their folders, beyond tsconfig's `paths`. A bundler's are read by themselves. */
  alias?: Record<string, string>;
  /** `false` neither reads nor writes the cache under `node_modules/.cache`. */
  cache?: boolean;
  /** `false` leaves autodocs, Controls and the component manifest to Storybook's own docgen. */
  docgen?: boolean;
  /** `false` leaves the JSX of story files as it is, so only args can be edited. */
  elements?: boolean;
  /** `false` leaves `uniform-props.json` out of a built Storybook. */
  publish?: boolean;
  /** Extra react-docgen handlers. What they add becomes meta. */
  handlers?: ReactDocgenConfig['handlers'];
  /** Finds the components in the files that react-docgen reads. */
  resolver?: ReactDocgenConfig['resolver'];
  /** Follows imports for react-docgen. */
  importer?: ReactDocgenConfig['importer'];
  /** Parser options of the `react-docgen-typescript` engine. */
  reactDocgenTypescriptOptions?: Record<string, unknown>;
  /** The folder that file names are relative to. Default: the working directory. */
  root?: string;
}

export type Settings = Omit<Options, keyof ProjectSettings> &
  ProjectSettings & {
    propertyName: string;
    /** The parameters that Storybook's preview names as data. */
    dataPaths?: string[];
    /** The project whose cache is used, where `root` is a temporary copy of it. */
    copyOf?: string;
  };

type Rule = [expected: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): value is string => typeof value === 'string' && value !== '';
const isFunction = (value: unknown): boolean => typeof value === 'function';
const oneOf = (...choices: string[]): Rule => [
  `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`,
  (value) => choices.includes(value as string),
];
const GLOBS: Rule = ['a glob or a list of globs', (value) => [value].flat().every(isText)];
const SWITCH: Rule = ['true or false', (value) => typeof value === 'boolean'];

const RULES: Record<keyof Options, Rule> = {
  include: GLOBS,
  exclude: GLOBS,
  tsconfig: ['the path of a file', isText],
  engine: oneOf(...ENGINES),
  inherited: oneOf('used', 'all'),
  expand: [
    '"all" or a list of package names',
    (value) => value === 'all' || (Array.isArray(value) && value.every(isText)),
  ],
  propFilter: ['a function', isFunction],
  propertyName: [
    'a name that functions do not have already',
    (value) => isText(value) && !(value in Function),
  ],
  alias: ['an object of paths', (value) => isPlainObject(value) && Object.values(value).every(isText)],
  source: SWITCH,
  cache: SWITCH,
  docgen: SWITCH,
  elements: SWITCH,
  publish: SWITCH,
  handlers: ['a list of functions', (value) => Array.isArray(value) && value.every(isFunction)],
  resolver: ['a react-docgen resolver', (value) => isFunction(value) || isFunction(Object(value).resolve)],
  importer: ['a function', isFunction],
  reactDocgenTypescriptOptions: ['an object', isPlainObject],
  root: ['the path of a folder', isText],
};

const OPTION_NAMES = Object.keys(RULES);

export function resolveOptions(options: Options = {}): Settings {
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      throw new UsageError(`Unknown option "${name}". The options are ${OPTION_NAMES.join(', ')}.`);
    }
    const [expected, holds] = RULES[name as keyof Options];
    if (value !== undefined && !holds(value)) {
      throw new UsageError(
        `Option "${name}" must be ${expected}, not ${JSON.stringify(value) ?? 'a function'}.`,
      );
    }
  }
  const root = existingPath('root', path.resolve(options.root ?? '.'));
  const aliases = Object.entries(options.alias ?? {});
  return {
    ...options,
    root,
    include: [options.include ?? []].flat(),
    exclude: [options.exclude ?? []].flat(),
    tsconfig: options.tsconfig && existingPath('tsconfig', path.resolve(root, options.tsconfig)),
    alias: Object.fromEntries(
      aliases.map(([prefix, target]) => [prefix, toPosix(path.resolve(root, target))]),
    ),
    propertyName: options.propertyName ?? '__xydUniform',
  };
}

function existingPath(option: string, file: string): string {
  if (!existsSync(file)) throw new UsageError(`Option "${option}" names ${file}, which does not exist.`);
  return toPosix(realpathSync(file));
}
