import { statSync } from 'node:fs';
import path from 'node:path';
import type { Loader, Plugin } from 'esbuild';
import { resolveOptions, type Options } from '../extract/options.ts';
import { readText } from '../extract/project/text.ts';
import { Pass } from './pass.ts';

const modifiedAt = (file: string): number | undefined => statSync(file, { throwIfNoEntry: false })?.mtimeMs;

/** Attaches each exported component's Reference to it. */
export default function uniformProps(options?: Options): Plugin {
  return {
    name: 'uniform-props',
    setup(build) {
      const { absWorkingDir, loader: loaders = {}, bundle } = build.initialOptions;
      const warnings: string[] = [];
      const pass = new Pass(resolveOptions({ root: absWorkingDir, ...options }), (message) =>
        warnings.push(message),
      );
      // esbuild does not say what changed before a rebuild.
      const seen = new Map<string, number | undefined>();

      build.onStart(() => {
        for (const [file, time] of seen) {
          const now = modifiedAt(file);
          if (now !== time)
            pass.extractor.invalidate({
              file,
              event: now === undefined ? 'unlink' : time === undefined ? 'add' : 'change',
            });
          seen.set(file, now);
        }
      });

      build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, async ({ path: id, suffix }) => {
        const file = pass.fileOf(id + suffix);
        if (!file) return undefined;
        const resolve = async (specifier: string): Promise<string> =>
          (await build.resolve(specifier, { kind: 'import-statement', resolveDir: path.dirname(id) })).path;
        const result = (await pass.mayHaveComponents(file, resolve)) ? await pass.read(file) : undefined;
        const watchFiles = pass.dependenciesOf([file]);
        for (const dependency of watchFiles)
          if (!seen.has(dependency)) seen.set(dependency, modifiedAt(dependency));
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
