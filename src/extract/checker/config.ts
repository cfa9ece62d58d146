import path from 'node:path';
import {
  JsxEmit,
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  type API,
} from 'typescript/async';
import type { RawCompilerOptions } from 'typescript/proto';
import { declaresGlobals } from '../project/globals.ts';
import { projectPath, toPosix } from '../project/paths.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { aliasPaths, referencedConfig, type Config } from '../project/tsconfig.ts';
import { messageOf, type Warning } from '../project/warnings.ts';

export interface ProjectConfig extends Config {
  /** The tsconfig's path, or `NO_CONFIG`. */
  name: string;
  options: RawCompilerOptions;
  /** Files that change types without being imported, and so belong in every program. */
  globals: string[];
  warnings: Warning[];
}

export const NO_CONFIG = '';

const NO_INPUTS = new Set([18002, 18003]);
/** An unknown option or value, which is how TypeScript 7 sees what older ones accepted. */
const OUTDATED_OPTION = new Set([5023, 5025, 6046]);

export async function loadConfig(api: API, name: string, settings: ProjectSettings): Promise<ProjectConfig> {
  const file = projectPath(settings.root, name);
  const warnings: Warning[] = [];
  const parsed =
    name === NO_CONFIG
      ? undefined
      : await api
          .parseConfigFile(name)
          .catch((error) => void warnings.push({ file, message: messageOf(error) }));
  const syntaxError = parsed && (await api.readConfigFile(name)).error;
  const error =
    syntaxError ?? parsed?.errors.find(({ code }) => !NO_INPUTS.has(code) && !OUTDATED_OPTION.has(code));
  if (error) {
    warnings.push({
      file: error.fileName ? projectPath(settings.root, error.fileName) : file,
      line: (error.startPosition?.line ?? 0) + 1,
      message: error.text.replaceAll(`${settings.root}/`, ''),
    });
  }
  const files = new Set<string>(parsed?.fileNames);
  return {
    name,
    options: translate(parsed?.options ?? {}, settings),
    includes: (candidate) => files.has(candidate),
    references: (parsed?.projectReferences ?? []).map((reference) => referencedConfig(reference.path)),
    isSolution: files.size === 0,
    hasJsx: parsed?.options.jsx !== undefined,
    globals: [...files].filter((candidate) => declaresGlobals(candidate)),
    warnings,
  };
}

/**
 * Keeps what decides where imports lead, and reads the rest as a bundler would. That also covers
 * the options that TypeScript 7 has removed, such as `baseUrl` and `moduleResolution: node`.
 */
function translate(written: RawCompilerOptions, { alias, root }: ProjectSettings): RawCompilerOptions {
  const { baseUrl, pathsBasePath } = written as { baseUrl?: string; pathsBasePath?: string };
  const base = baseUrl ?? pathsBasePath ?? root;
  const paths: Record<string, string[]> = {};
  for (const [pattern, targets] of Object.entries(written.paths ?? {})) {
    if (Array.isArray(targets)) paths[pattern] = targets.map((target) => toPosix(path.resolve(base, target)));
  }
  const fallbacks = { ...aliasPaths(alias), ...(baseUrl && { '*': [`${baseUrl}/*`] }) };
  for (const [pattern, targets] of Object.entries(fallbacks))
    paths[pattern] = [...(paths[pattern] ?? []), ...targets];

  const { jsxImportSource, customConditions, rootDirs, typeRoots, moduleSuffixes, experimentalDecorators } =
    written;
  return {
    paths,
    jsxImportSource,
    customConditions,
    rootDirs,
    typeRoots,
    moduleSuffixes,
    experimentalDecorators,
    configFilePath: written.configFilePath ?? `${root}/tsconfig.json`,
    types: written.types,
    // Without `strict` the checker erases the `null` that was written.
    strict: true,
    target: ScriptTarget.ESNext,
    module: ModuleKind.Preserve,
    moduleResolution: ModuleResolutionKind.Bundler,
    // Otherwise JSX makes a file an ES module, and its `module.exports` is ignored.
    moduleDetection: ModuleDetectionKind.Legacy,
    jsx: JsxEmit.ReactJSX,
    allowJs: true,
    allowImportingTsExtensions: true,
    allowUmdGlobalAccess: true,
    resolveJsonModule: true,
    skipLibCheck: true,
    noEmit: true,
  };
}
