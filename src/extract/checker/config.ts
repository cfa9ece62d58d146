import path from 'node:path';
import { glob } from 'tinyglobby';
import {
  JsxEmit,
  ModuleDetectionKind,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  type API,
} from 'typescript/async';
import type { RawCompilerOptions } from 'typescript/proto';
import { isSingleFileComponent } from '../../syntax/endings.ts';
import { declaresGlobals, typesToLoad } from '../project/globals.ts';
import { projectPath, toPosix } from '../project/paths.ts';
import type { ProjectSettings } from '../project/settings.ts';
import { subpathImports } from '../project/subpath-imports.ts';
import { aliasPaths, referencedConfig, type Config } from '../project/tsconfig.ts';
import { firstLineOf, type Warning } from '../project/warnings.ts';

export interface ProjectConfig extends Config {
  /** The tsconfig's path, or `NO_CONFIG`. */
  name: string;
  options: RawCompilerOptions;
  /** What else is worth a try for a file whose types are not all found. Absent where nothing is. */
  lenient?: RawCompilerOptions;
  /** Files that change types without being imported, and so belong in every program. */
  globals: string[];
  warnings: Warning[];
}

export const NO_CONFIG = '';

const NOT_SOURCE = ['**/{node_modules,dist,build,storybook-static}/**'];
/** `moduleResolution: node`, which TypeScript 7 reads and no longer names. */
const NODE_10 = 2;
const NO_INPUTS = new Set([18002, 18003]);
/** An unknown option or value, which is how TypeScript 7 sees what older ones accepted. */
const OUTDATED_OPTION = new Set([5023, 5025, 6046]);

export async function loadConfig(api: API, name: string, settings: ProjectSettings): Promise<ProjectConfig> {
  const file = projectPath(settings.root, name);
  const warnings: Warning[] = [];
  const [parsed, read] =
    name === NO_CONFIG
      ? []
      : await Promise.all([api.parseConfigFile(name), api.readConfigFile(name)]).catch((error) => {
          warnings.push({ file, message: firstLineOf(error) });
          return [];
        });
  const error =
    read?.error ?? parsed?.errors.find(({ code }) => !NO_INPUTS.has(code) && !OUTDATED_OPTION.has(code));
  if (error) {
    warnings.push({
      file: error.fileName ? projectPath(settings.root, error.fileName) : file,
      line: (error.startPosition?.line ?? 0) + 1,
      message: error.text.replaceAll(`${settings.root}/`, ''),
    });
  }
  const files = new Set<string>(parsed?.fileNames);
  const folders = new Set([...files].map((one) => path.dirname(one)));
  const written = parsed?.options ?? {};
  const folder = name === NO_CONFIG ? settings.root : path.dirname(name);
  const mayHaveJsx =
    written.jsx !== undefined || files.size === 0 || [...files].some((one) => /\.[jt]sx$/.test(one));
  const options = {
    ...translate(written, folder, settings),
    types: typesToLoad(folder, written, mayHaveJsx),
  };
  const candidates = parsed
    ? [...files]
    : await glob('**/*.{d.ts,js}', { cwd: folder, absolute: true, ignore: NOT_SOURCE });
  return {
    name,
    options,
    lenient: lenientOptions(written, options),
    // The compiler lists no `.vue` file, so one goes with the files in its folder, or in one above it.
    includes: (candidate) =>
      files.has(candidate) ||
      (isSingleFileComponent(candidate) &&
        [...folders].some((one) => one !== folder && candidate.startsWith(`${one}/`))),
    references: (parsed?.projectReferences ?? []).map((reference) => referencedConfig(reference.path)),
    isSolution: files.size === 0,
    hasJsx: parsed?.options.jsx !== undefined,
    globals: candidates.filter((candidate) => declaresGlobals(candidate)).toSorted(),
    warnings,
  };
}

/**
 * Keeps what decides where imports lead, and reads the rest as a bundler would. That also covers
 * the options that TypeScript 7 has removed, such as `baseUrl` and `moduleResolution: node`.
 */
function translate(
  written: RawCompilerOptions,
  folder: string,
  { alias, root, preserveSymlinks }: ProjectSettings,
): RawCompilerOptions {
  const { baseUrl, pathsBasePath } = written as { baseUrl?: string; pathsBasePath?: string };
  const base = baseUrl ?? pathsBasePath ?? root;
  const paths: Record<string, string[]> = {};
  for (const [pattern, targets] of Object.entries(written.paths ?? {})) {
    if (Array.isArray(targets)) paths[pattern] = targets.map((target) => toPosix(path.resolve(base, target)));
  }
  // A bundler tries endings on a target of `imports`, and the compiler only on one of `paths`.
  const bare = Object.entries(subpathImports(folder)).filter(([, targets]) =>
    targets.some((target) => !path.extname(target)),
  );
  const fallbacks = {
    ...Object.fromEntries(bare),
    ...aliasPaths(alias),
    ...(baseUrl && { '*': [`${baseUrl}/*`] }),
  };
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
    preserveSymlinks: preserveSymlinks ?? written.preserveSymlinks,
    // By these, an import of the package's own build leads to its source.
    rootDir: written.rootDir,
    outDir: written.outDir,
    declarationDir: written.declarationDir,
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

/** Before TypeScript 6, leaving `types` out meant all of them. `moduleResolution: node` never read `exports`. */
function lenientOptions(
  { types, moduleResolution, module }: RawCompilerOptions,
  options: RawCompilerOptions,
): RawCompilerOptions | undefined {
  const isNode10 =
    moduleResolution === undefined ? module === ModuleKind.CommonJS : Number(moduleResolution) === NODE_10;
  if (types && !isNode10) return undefined;
  return {
    ...options,
    types: types ? options.types : ['*'],
    ...(isNode10 && { resolvePackageJsonExports: false }),
  };
}
