import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { normalizeStories } from 'storybook/internal/common';
import { logger } from 'storybook/internal/node-logger';
import type { Options as StorybookOptions, StoriesEntry } from 'storybook/internal/types';
import { glob } from 'tinyglobby';
import type { InlineConfig, Plugin } from 'vite';
import { SAVE_REQUEST, SAVE_RESPONSE } from './channel/events.ts';
import type { SaveEnvelope, SaveRequest } from './channel/save.ts';
import { resolveOptions, type Options } from './extract/options.ts';
import { toPosix } from './extract/project/paths.ts';
import { messageOf } from './extract/project/warnings.ts';
import { documentPlugin } from './plugin/document-plugin.ts';
import { factoriesPlugin } from './plugin/factories-plugin.ts';
import { routesPlugin } from './plugin/routes-plugin.ts';
import { createVitePass, type VitePass } from './plugin/vite-plugin.ts';
import type { Locate } from './save/index.ts';

const warn = (message: string): void => logger.warn(`uniform-props: ${message}`);

export async function viteFinal(config: InlineConfig, storybook: StorybookOptions): Promise<InlineConfig> {
  if (await limitationOf(storybook)) return config;
  const vitePass = createVitePass({ root: process.cwd(), ...addonOptions(storybook) }, { warn });
  const stories = (): Promise<string[]> => storyFiles(storybook);
  const installer = fileURLToPath(new URL('preview/factories.js', import.meta.url));
  const ours = [
    vitePass.plugin,
    headStart(vitePass, stories),
    documentPlugin(vitePass, stories),
    routesPlugin(vitePass, warn),
    factoriesPlugin(storybook.configDir, installer),
  ];
  return { ...config, plugins: [...(config.plugins ?? []), ...ours, themingForStorybook8()] };
}

interface ServerChannel {
  on(event: string, listener: (request: SaveEnvelope) => void): void;
  emit(event: string, response: SaveEnvelope): void;
}

/** The dev server's end of saving a story. */
export function experimental_serverChannel(
  channel: ServerChannel,
  storybook: StorybookOptions,
): ServerChannel {
  channel.on(SAVE_REQUEST, async (request) => {
    const { saveStory } = await import('./save/index.ts');
    const result = await saveStory(request?.body, (wanted) => locateStory(storybook, wanted));
    channel.emit(SAVE_RESPONSE, { id: request?.id, body: JSON.stringify(result) });
  });
  return channel;
}

interface IndexGenerator {
  getIndex(): Promise<{ entries: Record<string, { type: string; importPath: string; exportName?: string }> }>;
}

/** Before Storybook 10 a preset cannot reach the index, so the page's word is held against the files that are indexed. */
async function locateStory(
  storybook: StorybookOptions,
  { storyId, importPath }: SaveRequest,
): ReturnType<Locate> {
  const generator = await storybook.presets.apply<IndexGenerator | undefined>('storyIndexGenerator');
  if (generator?.getIndex) {
    const entry = (await generator.getIndex()).entries[storyId];
    return entry?.type === 'story'
      ? { file: path.resolve(entry.importPath), exportName: entry.exportName }
      : undefined;
  }
  const file = toPosix(path.resolve(importPath));
  return (await storyFiles(storybook)).includes(file) ? { file } : undefined;
}

/** Tells the panel, and once the terminal, what the addon cannot do in this Storybook. */
export async function managerHead(
  head: string | undefined,
  storybook: StorybookOptions,
): Promise<string | undefined> {
  const limitation = await limitationOf(storybook);
  if (!limitation) return head;
  warn(limitation);
  return `${head ?? ''}<meta name="uniform-props-limitation" content="${limitation}">`;
}

async function limitationOf({ presets }: StorybookOptions): Promise<string | undefined> {
  const { builder, renderer } = await presets.apply(
    'core',
    {} as { builder?: string | { name: string }; renderer?: string },
  );
  const named = (name: string): RegExp => new RegExp(`@storybook[\\\\/]${name}(?:[\\\\/]|$)`);
  if (renderer && !named('react').test(renderer))
    return 'The Props panel works with React only, and is off in this Storybook.';
  const builderName = typeof builder === 'string' ? builder : builder?.name;
  if (builderName && !named('builder-vite').test(builderName))
    return 'Types are read with the Vite builder only, so controls here come from values alone.';
  return undefined;
}

/** Storybook merges an addon's options into its own, which would hide a misspelt one. A wrong one is named and skipped. */
function addonOptions({ presetsList = [] }: StorybookOptions): Options {
  const given = presetsList.find(({ preset }) => preset.viteFinal === viteFinal)?.options ?? {};
  const valid = Object.entries(given).filter(([name, value]) => {
    try {
      return resolveOptions({ [name]: value });
    } catch (error) {
      warn(`${messageOf(error)} It is ignored.`);
      return false;
    }
  });
  return Object.fromEntries(valid);
}

async function storyFiles({ presets, configDir }: StorybookOptions): Promise<string[]> {
  const entries = await presets.apply<StoriesEntry[]>('stories', []);
  const specifiers = normalizeStories(entries, { configDir, workingDir: process.cwd() });
  const lists = specifiers.map(({ directory, files }) =>
    glob(files, { cwd: path.resolve(directory), absolute: true, ignore: ['**/node_modules/**'] }),
  );
  return (await Promise.all(lists)).flat().map(toPosix);
}

/** Loads the components beside the stories while Storybook boots, so that their types come early. */
function headStart({ pass }: VitePass, stories: () => Promise<string[]>): Plugin {
  return {
    name: 'uniform-props:head-start',
    configResolved() {
      void stories().then(
        (files) => pass().prepareBeside(files),
        () => undefined,
      );
    },
  };
}

/** The doc block imports `storybook/theming`, which 8.6 has only under `internal`. */
function themingForStorybook8(): Plugin {
  const { exports } = createRequire(import.meta.url)('storybook/package.json') as { exports: object };
  const alias = [{ find: /^storybook\/theming$/, replacement: 'storybook/internal/theming' }];
  return {
    name: 'uniform-props:theming',
    config: () => ('./theming' in exports ? undefined : { resolve: { alias } }),
  };
}
