import type { Compiler } from 'webpack';
import { routesOf, type Middleware } from '../plugin/served.ts';
import { applyPass, type StorybookHost } from '../plugin/webpack-plugin.ts';
import { previewJoiner } from './factories.ts';
import { frameworkOf, previewAliases } from './framework.ts';
import { limitationOf } from './limitation.ts';
import { addonOptions, projectDataPaths, storyFiles, warn, type StorybookOptions } from './project.ts';
import { sharePass } from './shared-pass.ts';
import { isStorybook8, THEMING_IN_8 } from './storybook-8.ts';

/** Not webpack's own type, which a project with another builder lacks. */
interface WebpackConfig {
  resolve?: { alias?: object };
  plugins?: unknown[];
}

/** There if Storybook has offered its dev server, which the older majors do not. */
let devServer: { routes?: Middleware } | undefined;

export function experimental_devServer<App extends { use(middleware: Middleware): unknown }>(app: App): App {
  const server: typeof devServer = (devServer = {});
  app.use((request, response, next) => (server.routes ? server.routes(request, response, next) : next()));
  return app;
}

async function pluginFor(storybook: StorybookOptions): Promise<{ apply(compiler: Compiler): void }> {
  const host: StorybookHost = {
    ...(await previewJoiner(storybook)),
    warn,
    dataPaths: projectDataPaths(storybook),
    storyFiles: () => storyFiles(storybook),
    hasElements: Boolean((await frameworkOf(storybook))?.hasElements),
    previewAliases: await previewAliases(storybook),
    start(pass) {
      sharePass(pass, storybook);
      if (devServer) devServer.routes = routesOf(pass, host.storyFiles, async () => [...pass.files]);
      return devServer !== undefined;
    },
  };
  return { apply: (compiler) => applyPass(compiler, addonOptions(storybook), host) };
}

export async function webpackFinal(
  config: WebpackConfig,
  storybook: StorybookOptions,
): Promise<WebpackConfig> {
  if (await limitationOf(storybook)) return config;
  const resolve = isStorybook8() &&
    !Array.isArray(config.resolve?.alias) && {
      ...config.resolve,
      alias: { ...config.resolve?.alias, 'storybook/theming$': THEMING_IN_8 },
    };
  return {
    ...config,
    ...(resolve && { resolve }),
    plugins: [...(config.plugins ?? []), await pluginFor(storybook)],
  };
}

export async function rsbuildFinal<Config extends { tools?: { rspack?: unknown } }>(
  config: Config,
  storybook: StorybookOptions,
): Promise<Config> {
  if (await limitationOf(storybook)) return config;
  const rspack = [config.tools?.rspack ?? [], { plugins: [await pluginFor(storybook)] }].flat();
  return { ...config, tools: { ...config.tools, rspack } };
}
