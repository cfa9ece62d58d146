import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { toPosix } from './paths.ts';
import type { ProjectSettings } from './settings.ts';

export interface Config {
  includes(file: string): boolean;
  references: string[];
  /** It lists no files of its own, only other projects. */
  isSolution: boolean;
  hasJsx: boolean;
}

const CONFIG_NAMES = ['tsconfig.json', 'jsconfig.json'];

export const isConfigFile = (file: string): boolean =>
  /(?:^|\/)(?:[tj]sconfig[^/]*|package)\.json$/.test(file);

const nearestByFolder = new WeakMap<ProjectSettings, Map<string, string | undefined>>();

export function nearestConfig(file: string, settings: ProjectSettings): string | undefined {
  if (settings.tsconfig) return settings.tsconfig;
  const known = nearestByFolder.get(settings) ?? new Map<string, string | undefined>();
  nearestByFolder.set(settings, known);
  const folder = path.dirname(file);
  if (!known.has(folder)) {
    const here = CONFIG_NAMES.map((name) => toPosix(path.join(folder, name))).find(existsSync);
    known.set(
      folder,
      here ?? (folder === path.dirname(folder) ? undefined : nearestConfig(folder, settings)),
    );
  }
  return known.get(folder);
}

export function forgetConfigs(settings: ProjectSettings): void {
  nearestByFolder.delete(settings);
}

export function referencedConfig(reference: string): string {
  const isFolder = statSync(reference, { throwIfNoEntry: false })?.isDirectory();
  return toPosix(isFolder ? path.join(reference, 'tsconfig.json') : reference);
}

/** The config that a file belongs to: `nearest`, or the project among its references that lists the file. */
export async function owningConfig<Loaded extends Config>(
  file: string,
  nearest: string,
  load: (config: string) => Loaded | Promise<Loaded>,
): Promise<Loaded> {
  const names = new Set([nearest]);
  const configs: Loaded[] = [];
  for (const name of names) {
    const config = await load(name);
    if (config.includes(file)) return config;
    configs.push(config);
    for (const reference of config.references) if (existsSync(reference)) names.add(reference);
  }
  // No project lists it, as is usual for stories: take the one that its neighbours most likely use.
  const first = await load(nearest);
  return first.isSolution ? (configs.find((config) => !config.isSolution && config.hasJsx) ?? first) : first;
}

/** Aliases in the form of tsconfig's `paths`. */
export function aliasPaths(alias: Record<string, string>): Record<string, string[]> {
  return Object.fromEntries(
    Object.entries(alias).flatMap(([prefix, target]) => {
      const bare = prefix.replace(/\/$/, '');
      return [
        [bare, [target]],
        [`${bare}/*`, [`${target}/*`]],
      ];
    }),
  );
}
