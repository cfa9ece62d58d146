import path from 'node:path';
import type { InlineConfig, Plugin, ViteDevServer } from 'vite';
import { writeFiles } from '../export/write-files.ts';
import { installedFolder, isFile } from '../extract/project/paths.ts';
import { assetsOf, routesOf } from '../plugin/served.ts';
import { createVitePass } from '../plugin/vite-plugin.ts';
import { isSourceFile } from '../syntax/endings.ts';
import { withDocgenStandIn } from './docgen-stand-in.ts';
import { previewJoiner } from './factories.ts';
import { frameworkOf, previewAliases } from './framework.ts';
import { limitationOf } from './limitation.ts';
import {
  addonOptions,
  projectDataPaths,
  storyFiles,
  storyIndex,
  warn,
  type StorybookOptions,
} from './project.ts';
import { sharePass } from './shared-pass.ts';
import { isStorybook8, THEMING_IN_8 } from './storybook-8.ts';

/** Storybook may name the preview by a path that has not had its links followed. */
const BY_ANY_PATH = /^.*\/storybook-addon-uniform-props\/preview(?:\.js)?$/;

export async function viteFinal(config: InlineConfig, storybook: StorybookOptions): Promise<InlineConfig> {
  if (await limitationOf(storybook)) return config;
  const { plugin, pass } = createVitePass(addonOptions(storybook), {
    warn,
    dataPaths: projectDataPaths(storybook),
  });
  const joiner = await previewJoiner(storybook);
  const previews = await previewAliases(storybook);
  const alias = [
    ...(isStorybook8() ? [{ find: /^storybook\/theming$/, replacement: THEMING_IN_8 }] : []),
    ...previews.map(([find, replacement]) => ({ find, replacement })),
    ...previews.slice(0, 1).map(([, replacement]) => ({ find: BY_ANY_PATH, replacement })),
  ];
  const forStorybook: Plugin = {
    name: 'uniform-props:storybook',
    enforce: 'post',
    // For the plugin that takes snapshots under Vitest.
    api: () => storyIndex(storybook),
    config: () => ({ resolve: { alias } }),
    configResolved: ({ command }) =>
      sharePass(pass(), storybook, { rendersFirst: command === 'serve' && !process.env.VITEST }),
    configureServer(server) {
      const reached = async (): Promise<string[]> => {
        const imported = await filesReached(server, await storyFiles(storybook));
        return [...pass().files].filter((file) => imported.has(file));
      };
      server.middlewares.use(routesOf(pass(), () => storyFiles(storybook), reached));
    },
    transform(code, id) {
      const appended = joiner.codeFor(id, code);
      return appended ? { code: code + appended, map: null } : null;
    },
    // Not as assets, each of which Vite would compress to report its size.
    async writeBundle({ dir = '' }) {
      const files = [...(await assetsOf(pass(), await storyFiles(storybook)))];
      writeFiles(new Map(files.map(([name, text]) => [path.join(dir, name), () => [text]])));
    },
    // A module that imports itself.
    onLog: (_, { code, ids }) => !(code === 'CIRCULAR_DEPENDENCY' && new Set(ids).size === 1),
  };
  let hasMaps = true;
  // Before every other plugin, so that it reads the JSX as it is written.
  const forElements: Plugin = {
    name: 'uniform-props:elements',
    enforce: 'pre',
    // Vitest has no panel.
    apply: (_, { command }) => command === 'build' || !process.env.VITEST,
    configResolved: ({ command, build }) => void (hasMaps = command !== 'build' || Boolean(build.sourcemap)),
    transform: {
      order: 'pre',
      async handler(code, id) {
        const changed = await pass().withElements(id, code);
        return changed && { code: changed.code, map: hasMaps ? changed.map() : null };
      },
    },
  };
  const first = (await frameworkOf(storybook))?.hasElements ? [forElements] : [];
  return {
    ...config,
    plugins: [
      ...first,
      ...(await withDocgenStandIn(config.plugins ?? [], pass, storybook)),
      plugin,
      forStorybook,
    ],
  };
}

/** In development modules load on demand, so the imports are followed as a build would follow them. */
async function filesReached(server: ViteDevServer, entries: string[]): Promise<Set<string>> {
  const reached = new Set<string>();
  const visit = async (file: string): Promise<void> => {
    if (reached.has(file)) return;
    reached.add(file);
    const url = file.startsWith(`${server.config.root}/`)
      ? file.slice(server.config.root.length)
      : `/@fs/${file.replace(/^\//, '')}`;
    // A module that does not compile has been reported by the pass, and by Vite.
    await server.transformRequest(url).catch(() => undefined);
    const imported = [...(server.moduleGraph.getModulesByFile(file) ?? [])].flatMap(({ importedModules }) => [
      ...importedModules,
    ]);
    await Promise.all(
      imported.map(
        ({ file: next }) =>
          next && isSourceFile(next) && !installedFolder(next) && isFile(next) && visit(next),
      ),
    );
  };
  await Promise.all(entries.map(visit));
  return reached;
}
