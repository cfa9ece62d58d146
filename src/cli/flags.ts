import { existsSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { resolveOptions, type Options, type Settings } from '../extract/options.ts';
import { readText } from '../extract/project/text.ts';
import { firstLineOf, UsageError } from '../extract/project/warnings.ts';

export interface ExtractionFlags extends Pick<
  Options,
  'include' | 'exclude' | 'tsconfig' | 'engine' | 'inherited' | 'propertyName' | 'source'
> {
  expand?: string | string[];
  propFilter?: string;
  config?: string;
  cache: boolean;
  strict?: boolean;
  check?: boolean;
}

export interface StoryFlags {
  stories?: string | string[];
  onlyWithStory?: boolean;
  /** For one side of a comparison. */
  mayLackStories?: boolean;
}

/** The config's options, overridden by the flags. */
export async function settingsOf(flags: ExtractionFlags): Promise<Settings> {
  const { include, exclude, tsconfig, engine, inherited, propertyName, source } = flags;
  const config = flags.config === undefined ? {} : await defaultExport('--config', flags.config);
  if (typeof config !== 'object' || config === null)
    throw new UsageError(`--config ${flags.config} must have the options as its default export.`);
  const propFilter =
    flags.propFilter === undefined
      ? undefined
      : ((await defaultExport('--prop-filter', flags.propFilter)) ?? null);
  const packages = flags.expand === undefined ? undefined : [flags.expand].flat();
  const given = Object.entries({
    include,
    exclude,
    tsconfig,
    engine,
    inherited,
    expand: packages?.includes('all') ? 'all' : packages,
    propertyName,
    source,
    propFilter,
    cache: flags.cache ? undefined : false,
  });
  return resolveOptions({
    ...config,
    ...Object.fromEntries(given.filter(([, value]) => value !== undefined)),
  });
}

async function defaultExport(flag: string, name: string): Promise<unknown> {
  const file = path.resolve(name);
  if (!existsSync(file)) throw new UsageError(`${flag} names ${name}, which does not exist.`);
  try {
    return file.endsWith('.json')
      ? JSON.parse(readText(file))
      : ((await import(pathToFileURL(file).href)) as { default?: unknown }).default;
  } catch (error) {
    throw new UsageError(`${flag} ${name} cannot be loaded: ${firstLineOf(error)}`);
  }
}

export function chooseFormat<Format>(formats: Record<string, Format>, name: string): Format {
  if (!Object.hasOwn(formats, name))
    throw new UsageError(`--format must be one of ${Object.keys(formats).join(', ')}, not "${name}".`);
  return formats[name] as Format;
}
