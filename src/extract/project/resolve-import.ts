import { createRequire } from 'node:module';
import path from 'node:path';
import { createFilesMatcher, createPathsMatcher, parseTsconfig } from 'get-tsconfig';
import { installedFolder, resolveRelative, toPosix } from './paths.ts';
import type { ProjectSettings } from './settings.ts';
import { mappedPaths, subpathImports } from './subpath-imports.ts';
import { aliasPaths, nearestConfig, owningConfig, referencedConfig, type Config } from './tsconfig.ts';

export interface PathsConfig extends Config {
  name?: string;
  preservesSymlinks?: boolean;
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
      preservesSymlinks: config.compilerOptions?.preserveSymlinks,
      candidates: createPathsMatcher(result) ?? (() => []),
    };
  } catch {
    // Its aliases are lost, and each import that needed one is reported where it matters.
    return { ...NO_PATHS, name };
  }
}

/** Where the tsconfig, the aliases and the package's `imports` send a specifier. */
export function aliasedPaths(
  specifier: string,
  folder: string,
  config: PathsConfig,
  { alias }: ProjectSettings,
): string[] {
  const imports = specifier.startsWith('#') ? subpathImports(folder) : {};
  return [...config.candidates(specifier), ...mappedPaths(specifier, { ...imports, ...aliasPaths(alias) })];
}

/** Whether a file's tsconfig says that a link is a file of its own, and not the one that it leads to. */
export async function preservesSymlinks(file: string, settings: ProjectSettings): Promise<boolean> {
  return (
    settings.preserveSymlinks ?? Boolean((await pathsConfigOf(file, settings, new Map())).preservesSymlinks)
  );
}

/** The project's or a workspace package's file that an import leads to. Installed packages are not followed. */
export function resolveImport(
  specifier: string,
  folder: string,
  config: PathsConfig,
  settings: ProjectSettings,
): string | undefined {
  if (specifier.startsWith('.')) return resolveRelative(specifier, folder);
  const found = aliasedPaths(specifier, folder, config, settings)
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
