import path from 'node:path';
import { build } from 'rolldown';

/** See `compilerExecutable` for why the compiler's client is bundled. */
const isBundled = (name) => /^(?:[.#]|typescript\/)/.test(name) || path.isAbsolute(name);

/** Whether a module is loaded along with an entry, and not by a later `import()`. */
function isLoadedWith(entry, id, graph) {
  const importers = new Set([id]);
  for (const one of importers)
    for (const next of graph.getModuleInfo(one)?.importers ?? []) importers.add(next);
  return importers.has(path.resolve(entry));
}

/**
 * Bundles entries that share code. Each of `groups` is one chunk, of all that is loaded along with
 * its `from`: every further chunk is a request to a dev server, or a trip through Storybook's loader.
 */
export function buildInChunks(entries, { platform, folder, groups }) {
  return build({
    input: Object.fromEntries(
      entries.map((source) => [source.replace(/^src\/|\.tsx?$/g, ''), path.resolve(source)]),
    ),
    external: (name) => !isBundled(name),
    platform,
    tsconfig: false,
    transform: { target: 'es2023', jsx: { runtime: 'classic' } },
    treeshake: { moduleSideEffects: [{ test: /node_modules.typescript.dist/, sideEffects: false }] },
    output: {
      dir: 'dist',
      chunkFileNames: `${folder}/[name]-[hash].js`,
      comments: { jsdoc: false },
      codeSplitting: {
        groups: Object.entries(groups).map(([name, { from, only = /./ }]) => ({
          debugName: name,
          name: (id, graph) =>
            only.test(id.replaceAll(path.sep, '/')) && isLoadedWith(from, id, graph) ? name : null,
        })),
      },
    },
  });
}
