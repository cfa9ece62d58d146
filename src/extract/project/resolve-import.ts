import { createRequire } from 'node:module';
import path from 'node:path';
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from 'get-tsconfig';
import { installedFolder, resolveRelative, toPosix } from './paths.ts';
import type { ProjectSettings } from './settings.ts';
import { nearestConfig, owningConfig, referencedConfig, type Config } from './tsconfig.ts';

export interface PathsConfig extends Config {
  name?: string;
  candidates(specifier: string): string[];
}

const NO_PATHS: PathsConfig = {
  includes: () => false,
  references: [],
  isSolution: false,
  hasJsx: false,
  candidates: () => [],
};

/** A file's tsconfig or jsconfig, for the engines that run without the native compiler. */
export async function pathsConfigOf(
  file: string,
  settings: ProjectSettings,
  loaded: Map<string, PathsConfig>,
): Promise<PathsConfig> {
  const nearest = nearestConfig(file, settings);
  if (!nearest) return NO_PATHS;
  return owningConfig(file, nearest, (name) => {
    if (!loaded.has(name)) loaded.set(name, load(name));
    return loaded.get(name) ?? NO_PATHS;
  });
}

function load(name: string): PathsConfig {
  try {
    const config = parseTsconfig(name);
    const result = {
      path: name,
      config: { ...config, compilerOptions: { ...config.compilerOptions, allowJs: true } },
    };
    const matches = createFilesMatcher(result);
    return {
      name,
      includes: (file) => matches(file) !== undefined,
      references: (config.references ?? []).map((reference) =>
        referencedConfig(path.resolve(name, '..', reference.path)),
      ),
      isSolution: config.files?.length === 0,
      hasJsx: config.compilerOptions?.jsx !== undefined,
      candidates: createPathsMatcher(result) ?? (() => []),
    };
  } catch {
    // Its aliases are lost, and each import that needed one is reported where it matters.
    return { ...NO_PATHS, name };
  }
}

/** The project's or a workspace package's file that an import leads to. Installed packages are not followed. */
export function resolveImport(
  specifier: string,
  folder: string,
  config: PathsConfig,
  { alias }: ProjectSettings,
): string | undefined {
  const aliased = Object.entries(alias).flatMap(([prefix, target]) => {
    const bare = prefix.replace(/\/$/, '');
    return specifier === bare || specifier.startsWith(`${bare}/`)
      ? [target + specifier.slice(bare.length)]
      : [];
  });
  if (specifier.startsWith('.')) return resolveRelative(specifier, folder);
  const found = [...config.candidates(specifier), ...aliased]
    .map((base) => resolveRelative(base, folder))
    .find(Boolean);
  if (found) return found;
  try {
    const linked = toPosix(createRequire(path.join(folder, 'index.js')).resolve(specifier));
    return path.isAbsolute(linked) && !installedFolder(linked) ? linked : undefined;
  } catch {
    return undefined;
  }
}
