import path from 'node:path';
import { normalizeStories } from 'storybook/internal/common';
import { logger } from 'storybook/internal/node-logger';
import type { Options as StorybookOptions, StoriesEntry } from 'storybook/internal/types';
import { glob } from 'tinyglobby';
import { resolveOptions, type Options } from '../extract/options.ts';
import { resolveRelative, toPosix } from '../extract/project/paths.ts';
import { readText } from '../extract/project/text.ts';
import { firstLineOf } from '../extract/project/warnings.ts';
import { Source } from '../syntax/source.ts';
import { dataPathsIn } from '../syntax/story-data.ts';

export type { StorybookOptions };

export const warn = (message: string): void => logger.warn(`uniform-props: ${message}`);

const checked = new WeakMap<object, Options>();

/** Storybook merges an addon's options into its own, which would hide a misspelt one. A wrong one is named once, and skipped. */
export function addonOptions({ presetsList = [] }: StorybookOptions): Options {
  const given = presetsList.find(({ preset }) => preset.isUniformProps)?.options ?? {};
  const isValid = ([name, value]: [string, unknown]): boolean => {
    try {
      return Boolean(resolveOptions({ [name]: value }));
    } catch (error) {
      warn(`${firstLineOf(error)} It is ignored.`);
      return false;
    }
  };
  const options = checked.get(given) ?? {
    root: process.cwd(),
    ...Object.fromEntries(Object.entries(given).filter(isValid)),
  };
  checked.set(given, options);
  return options;
}

/** The parameters that the preview's file names as the data of every story. */
export function projectDataPaths({ configDir }: StorybookOptions): string[] {
  const file = resolveRelative('./preview', path.resolve(configDir));
  const source = file && readText(file).includes('uniformProps') && Source.orNothing(readText(file), file);
  return source ? dataPathsIn(source) : [];
}

/** As Storybook would serve it. */
export async function storyIndex({ presets, configDir }: StorybookOptions): Promise<unknown> {
  const { StoryIndexGenerator } = await import('storybook/internal/core-server');
  const folders = { configDir, workingDir: process.cwd() };
  const generator = new StoryIndexGenerator(
    normalizeStories(await presets.apply<StoriesEntry[]>('stories', []), folders),
    {
      ...folders,
      indexers: await presets.apply('experimental_indexers', []),
      docs: await presets.apply('docs', {}),
      features: await presets.apply('features', {}),
    } as ConstructorParameters<typeof StoryIndexGenerator>[1],
  );
  await generator.initialize();
  return generator.getIndex();
}

export async function storyFiles({ presets, configDir }: StorybookOptions): Promise<string[]> {
  const entries = await presets.apply<StoriesEntry[]>('stories', []);
  const specifiers = normalizeStories(entries, { configDir, workingDir: process.cwd() });
  const lists = specifiers.map(({ directory, files }) =>
    glob(files, { cwd: path.resolve(directory), absolute: true, ignore: ['**/node_modules/**'] }),
  );
  return (await Promise.all(lists)).flat().map(toPosix);
}
