import path from 'node:path';
import type { Loader, Plugin } from 'esbuild';
import { resolveOptions, type Options } from '../extract/options.ts';
import { readText } from '../extract/project/text.ts';
import { CODE } from '../syntax/endings.ts';
import { Pass } from './pass.ts';

/** Attaches each exported component's Reference to it. */
export default function uniformProps(options?: Options): Plugin {
  return {
    name: 'uniform-props',
    setup(build) {
      const { absWorkingDir, loader: loaders = {}, bundle } = build.initialOptions;
      const warnings: string[] = [];
      const pass = new Pass(
        resolveOptions({ root: absWorkingDir, ...options }),
        (message) => warnings.push(message),
        { findsChanges: true },
      );

      build.onStart(() => pass.catchUp());

      build.onLoad({ filter: CODE, namespace: 'file' }, async ({ path: id, suffix }) => {
        const file = pass.fileOf(id + suffix);
        if (!file) return undefined;
        const resolve = async (specifier: string): Promise<string> =>
          (await build.resolve(specifier, { kind: 'import-statement', resolveDir: path.dirname(id) })).path;
        const result = (await pass.mayHaveComponents(file, { resolve })) ? await pass.read(file) : undefined;
        const watchFiles = pass.dependenciesOf([file]);
        // Unbundled, a module cannot import itself by its source name.
        const reachable = result && {
          ...result,
          components: result.components.filter(({ local }) => local || bundle),
        };
        const appended = pass.codeFor(file, reachable);
        const notes = { watchFiles, warnings: warnings.splice(0).map((text) => ({ text })) };
        const extension = path.extname(file);
        const loader = loaders[extension] ?? (extension.replace(/^\.[cm]?/, '') as Loader);
        return appended ? { ...notes, contents: readText(file) + appended, loader } : notes;
      });

      build.onDispose(() => void pass.extractor.close());
    },
  };
}
