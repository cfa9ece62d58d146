import path from 'node:path';
import { promisify } from 'node:util';
import type { Compilation, Compiler, NormalModule } from 'webpack';
import { resolveOptions, type Options } from '../extract/options.ts';
import { installedFolder, isFile, toPosix } from '../extract/project/paths.ts';
import { isStoryFile } from '../extract/project/story-files.ts';
import { REGISTRY_KEY } from '../registry/index.ts';
import { CODE } from '../syntax/endings.ts';
import { projectAliases, type Alias } from './aliases.ts';
import { APPENDER, type Appender } from './loader.ts';
import { OWN_BUILD } from './own-files.ts';
import { Pass } from './pass.ts';
import { assetsOf } from './served.ts';

const NAME = 'uniform-props';

/** What the preset adds to the pass. */
export interface StorybookHost {
  warn(message: string): void;
  hasElements: boolean;
  dataPaths: string[];
  storyFiles(): Promise<string[]>;
  /** The names of the addon's preview, and the module that each is to lead to. */
  previewAliases: [name: string, file: string][];
  /** The pass is there. True if a dev server answers for it. */
  start(pass: Pass): boolean;
  /** The code for a module that is not the pass's to read. */
  codeFor(file: string, code: string): string;
}

/** The pass in webpack and in Rspack, which has the same interface. */
export function applyPass(compiler: Compiler, options: Options, storybook?: StorybookHost): void {
  if (APPENDER in compiler) return;
  const root = options.root ?? compiler.options.context ?? process.cwd();
  const alias = { ...projectAliases(aliasesOf(compiler), root), ...options.alias };
  const settings = {
    ...resolveOptions({ ...options, root, alias }),
    dataPaths: storybook?.dataPaths,
    preserveSymlinks: compiler.options.resolve.symlinks === false || undefined,
  };
  const warn = storybook?.warn ?? ((message) => compiler.getInfrastructureLogger(NAME).warn(message));
  const pass = new Pass(settings, warn, { findsChanges: true });
  const isLive = storybook?.start(pass) ?? false;

  const append: Appender = async (resource, code) => {
    const file = pass.fileOf(resource);
    if (!file) return { code: storybook?.codeFor(resource, code) ?? '' };
    if (!(await pass.mayHaveComponents(file, { isPublished: storybook && !isLive }))) return { code: '' };
    const result = await pass.read(file);
    pass.files.add(file);
    const watched = pass.watchedFor([file]).map((name) => path.normalize(name));
    return {
      code: pass.codeFor(file, result, {
        code,
        isLive,
        hasPanel: storybook !== undefined,
        isPublished: storybook && !compiler.watchMode && !isLive,
      }),
      dependencies: watched.filter(isFile),
      missing: watched.filter((name) => !isFile(name)),
    };
  };
  Object.assign(compiler, { [APPENDER]: append });
  // Not by the options: a persistent cache may keep a module's list of loaders.
  const takes = (file: string): boolean => !installedFolder(toPosix(file)) || pass.fileOf(file) !== undefined;
  compiler.options.module.rules.push({
    test: CODE,
    include: takes,
    enforce: 'post',
    loader: path.normalize(`${OWN_BUILD}plugin/loader.js`),
  });

  if (storybook?.hasElements && settings.elements !== false)
    compiler.options.module.rules.push({
      test: CODE,
      include: (file) => isStoryFile(pass.fileOf(file) ?? ''),
      enforce: 'pre',
      loader: path.normalize(`${OWN_BUILD}plugin/elements-loader.js`),
      options: { root: settings.root },
    });
  for (const [, file] of storybook?.previewAliases.slice(0, 1) ?? []) {
    const names =
      storybook?.previewAliases.map(([name]) =>
        name.replace(/[^\w/-]/g, '\\$&').replaceAll('/', '[\\\\/]'),
      ) ?? [];
    new compiler.webpack.NormalModuleReplacementPlugin(
      new RegExp(`(?:^|[\\\\/])(?:${names.join('|')})$`),
      path.normalize(file),
    ).apply(compiler);
  }

  /** The modules whose code is known to be right. */
  const checked = new Set<string>();
  pass.listeners.add((outdated) => outdated.forEach((file) => checked.delete(file)));

  /** The loader does not run for a module from a persistent cache, whose key knows nothing of types or options. */
  async function rebuildStale(compilation: Compilation): Promise<void> {
    const modules = ([...compilation.modules] as NormalModule[]).filter(
      ({ resource, type }) => CODE.test(resource ?? '') && type.startsWith('javascript/') && takes(resource),
    );
    const present = new Set(modules.map(({ resource }) => toPosix(resource)));
    for (const file of pass.files)
      if (!present.has(file)) [pass.files, checked].forEach((set) => set.delete(file));
    const checks = modules
      .filter(({ resource }) => !checked.has(toPosix(resource)))
      .map(async (module) => {
        checked.add(toPosix(module.resource));
        if (isStoryFile(toPosix(module.resource))) pass.filesWithElements.add(toPosix(module.resource));
        const built = module.originalSource()?.source().toString() ?? '';
        const { code } = await append(module.resource, built);
        if (code ? !built.includes(code) : built.includes(`{"key":"${REGISTRY_KEY}"`))
          await promisify(compilation.rebuildModule.bind(compilation))(module);
      });
    await Promise.all(checks);
  }

  const { hooks, webpack } = compiler;
  hooks.beforeCompile.tap(NAME, () => pass.catchUp());
  hooks.finishMake.tapPromise(NAME, async (compilation) => {
    if (compilation.compiler === compiler) await rebuildStale(compilation);
  });
  if (storybook && !isLive)
    hooks.thisCompilation.tap(NAME, (compilation) => {
      // After the minifiers, which would only spend time on them.
      const stage = webpack.Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE;
      compilation.hooks.processAssets.tapPromise({ name: NAME, stage }, async () => {
        for (const [name, text] of await assetsOf(pass, await storybook.storyFiles()))
          compilation.emitAsset(name, new webpack.sources.RawSource(text));
      });
    });
  hooks.done.tapPromise(NAME, async () => (compiler.watchMode ? undefined : pass.extractor.close()));
  hooks.shutdown.tapPromise(NAME, () => pass.extractor.close());
}

function aliasesOf({ options }: Compiler): Alias[] {
  const { alias } = options.resolve;
  const entries = Array.isArray(alias)
    ? alias.map((one) => [one.name, one.alias] as const)
    : Object.entries(alias || {});
  return entries.flatMap(([name, targets]) => {
    const [replacement] = [targets].flat();
    return replacement && path.isAbsolute(replacement)
      ? [{ find: name.replace(/\$$|\/?\*$/, ''), replacement: replacement.replace(/[\\/]?\*$/, '') }]
      : [];
  });
}
