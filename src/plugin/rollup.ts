import type { Plugin } from 'rollup';
import { resolveOptions, type Options } from '../extract/options.ts';
import { toPosix } from '../extract/project/paths.ts';
import { Pass, type Resolve } from './pass.ts';

const EVENTS = { create: 'add', update: 'change', delete: 'unlink' } as const;

/** Attaches each exported component's Reference to it. */
export default function uniformProps(options?: Options): Plugin {
  const warnings: string[] = [];
  const pass = new Pass(resolveOptions(options), (message) => warnings.push(message));
  return {
    name: 'uniform-props',
    transform: {
      order: 'post',
      async handler(code, id) {
        const file = pass.fileOf(id);
        if (!file) return null;
        const resolve: Resolve = async (specifier) => (await this.resolve(specifier, id))?.id;
        const result = (await pass.mayHaveComponents(file, { resolve })) ? await pass.read(file) : undefined;
        for (const message of warnings.splice(0)) this.warn(message);
        if (this.meta.watchMode)
          for (const dependency of pass.dependenciesOf([file])) this.addWatchFile(dependency);
        const appended = pass.codeFor(file, result);
        return appended ? { code: code + appended, map: null } : null;
      },
    },
    // A module with an anonymous default export imports itself.
    onLog: (_, { code, ids }) => !(code === 'CIRCULAR_DEPENDENCY' && new Set(ids).size === 1),
    watchChange: (file, { event }) => pass.invalidate({ file: toPosix(file), event: EVENTS[event] }),
    async closeBundle() {
      if (!this.meta.watchMode) await pass.extractor.close();
    },
    closeWatcher: () => pass.extractor.close(),
  };
}
