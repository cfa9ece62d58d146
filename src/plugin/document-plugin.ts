import type { Plugin, ViteDevServer } from 'vite';
import { installedFolder, isFile, isStoryFile } from '../extract/project/paths.ts';
import { createDocument, printDocument } from '../reference/document.ts';
import type { VitePass } from './vite-plugin.ts';

const FILE_NAME = 'uniform-props.json';

/** Builds and serves the export document of everything that the stories import. */
export function documentPlugin({ pass, files }: VitePass, storyFiles: () => Promise<string[]>): Plugin {
  async function print(reached: string[]): Promise<string> {
    const { extractor } = pass();
    const [{ document }, stories] = await Promise.all([
      extractor.export(reached.filter((file) => !isStoryFile(file))),
      Promise.all(reached.filter(isStoryFile).map((file) => extractor.read(file))),
    ]);
    const named = stories.flatMap(({ components }) => components.map(({ reference }) => reference));
    return printDocument(createDocument([...named, ...document.references]));
  }

  return {
    name: 'uniform-props:document',
    async generateBundle() {
      this.emitFile({ type: 'asset', fileName: FILE_NAME, source: await print([...files].filter(isFile)) });
    },
    configureServer(server) {
      server.middlewares.use(`/${FILE_NAME}`, (_, response, next) => {
        storyFiles()
          .then((entries) => filesReached(server, entries))
          .then((reached) => print([...files].filter((file) => reached.has(file))))
          .then(
            (text) =>
              response
                .setHeader('Content-Type', 'application/json')
                .setHeader('Cache-Control', 'no-cache')
                .end(text),
            next,
          );
      });
    },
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
          next && /\.[cm]?[jt]sx?$/.test(next) && !installedFolder(next) && isFile(next) && visit(next),
      ),
    );
  };
  await Promise.all(entries.map(visit));
  return reached;
}
