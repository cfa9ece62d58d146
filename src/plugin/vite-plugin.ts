import { setImmediate } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Plugin, ViteDevServer } from 'vite';
import type { FileResult } from '../extract/draft/components.ts';
import { resolveOptions, type Options } from '../extract/options.ts';
import { isFile, toPosix } from '../extract/project/paths.ts';
import { projectAliases } from './aliases.ts';
import { isModule, UPDATE_EVENT, updateOf } from './attach.ts';
import { Pass, type Resolve } from './pass.ts';

const EVENTS = { create: 'add', update: 'change', delete: 'unlink' } as const;

export interface VitePass {
  plugin: Plugin;
  /** There once Vite has resolved its config. */
  pass(): Pass;
}

/** `storybook` is given by the preset. Its panel can say that types are being read, or why they are not. */
export function createVitePass(
  options: Options = {},
  storybook?: { warn(message: string): void; dataPaths: string[] },
): VitePass {
  resolveOptions(options);
  /** What the browser has of each file, to tell whether a change reached it. */
  const served = new Map<string, string>();
  let pass: Pass;
  let server: ViteDevServer | undefined;
  const watched = new Set<string>();

  function watch(file: string, { watcher, config }: ViteDevServer): void {
    for (const dependency of pass.extractor.graph.closureOf([file])) {
      if (watched.has(dependency)) continue;
      watched.add(dependency);
      if (
        !dependency.startsWith(`${config.root}/`) &&
        !dependency.includes('/node_modules/') &&
        isFile(dependency)
      )
        watcher.add(dependency);
    }
  }

  /** Sends new References to the page, and leaves the modules that it runs alone. */
  async function push(file: string, live: ViteDevServer): Promise<void> {
    if (!isFile(file)) return;
    const result = await pass.read(file);
    watch(file, live);
    const update = updateOf(file, result, pass.extractor.settings);
    if (served.get(file) === JSON.stringify(update)) return;
    served.set(file, JSON.stringify(update));
    for (const module of live.moduleGraph.getModulesByFile(file) ?? [])
      live.moduleGraph.invalidateModule(module);
    live.ws.send({ type: 'custom', event: UPDATE_EVENT, data: update });
  }

  /** A file's result, if it takes no waiting and starts no work. */
  async function atHand(file: string): Promise<FileResult | undefined> {
    return pass.extractor.knows(file) ? Promise.race([pass.read(file), setImmediate(undefined)]) : undefined;
  }

  function pushAll(outdated: string[]): void {
    for (const file of outdated) if (server && served.has(file)) void push(file, server);
  }

  const plugin: Plugin = {
    name: 'uniform-props',
    // After the TypeScript and JSX transforms, so that source maps show the source alone.
    enforce: 'post',
    configResolved({ root, resolve, logger }) {
      const alias = { ...projectAliases(resolve.alias, root), ...options.alias };
      const settings = {
        ...resolveOptions({ root, ...options, alias }),
        dataPaths: storybook?.dataPaths,
        preserveSymlinks: resolve.preserveSymlinks || undefined,
      };
      // Storybook resolves its config more than once, and each pass would start a compiler.
      if (!isDeepStrictEqual(settings, pass?.extractor.settings))
        pass = new Pass(
          settings,
          storybook?.warn ?? ((message) => logger.warn(`[uniform-props] ${message}`)),
        );
    },
    configureServer(started) {
      server = started;
      // After a restart it has a new watcher.
      watched.clear();
      for (const file of served.keys()) watch(file, started);
      pass.listeners.add(pushAll);
    },
    async transform(code, id, target) {
      const file = pass.fileOf(id);
      const resolve: Resolve = async (specifier) => (await this.resolve(specifier, id))?.id;
      if (!file || !(await pass.mayHaveComponents(file, { resolve, isPublished: storybook && !server })))
        return null;
      pass.files.add(file);
      const hasPanel = storybook !== undefined && !target?.ssr && isModule(code);
      // A test has no one to show a story to in the meantime, and only the types tell what a file registers.
      const canGoAhead = hasPanel && server && !process.env.VITEST && !pass.mayRegister(file);
      const result = await (canGoAhead ? atHand(file) : pass.read(file));
      if (server) {
        served.set(file, result ? JSON.stringify(updateOf(file, result, pass.extractor.settings)) : '');
        if (result) watch(file, server);
        else void pass.whenFree().then(() => server && push(file, server));
      } else if (this.meta.watchMode) {
        for (const dependency of pass.dependenciesOf([file])) this.addWatchFile(dependency);
      }
      const isLive = server !== undefined;
      const appended = pass.codeFor(file, result, {
        isLive,
        hasHot: isLive,
        hasPanel,
        isPublished: hasPanel && !isLive,
      });
      return appended ? { code: code + appended, map: null } : null;
    },
    watchChange: (changed, { event }) => pass.invalidate({ file: toPosix(changed), event: EVENTS[event] }),
    async closeBundle() {
      if (server || !this.meta.watchMode) await pass.extractor.close();
    },
  };
  return { plugin, pass: () => pass };
}
