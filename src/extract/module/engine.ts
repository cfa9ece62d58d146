import { CheckerService } from '../checker/service.ts';
import type { EngineFactory } from '../draft/engine.ts';
import { REACT } from '../react/dialect.ts';
import { typeScope } from '../types/dialect.ts';
import { VUE } from '../vue/dialect.ts';
import { SfcFiles } from '../vue/sfc-files.ts';
import type { ModuleScope } from './frameworks.ts';
import { readModule } from './read.ts';

/** Reads React and Vue components with the native compiler. */
export const createTypeScriptEngine: EngineFactory = (settings, graph) => {
  const service = new CheckerService<ModuleScope>(settings, graph, () => {
    const sfcs = new SfcFiles(settings);
    return {
      standIns: sfcs,
      extend: (scope) => ({
        ...typeScope(scope, REACT, settings),
        vue: { ...typeScope(scope, VUE, settings), sfcs },
      }),
    };
  });
  return {
    read: (file, extras = {}) =>
      service.run(file, (scope, imports, typed) => readModule(scope, imports, { file, typed }, extras)),
    prepare: (files) => service.prepare(files),
    invalidate: (change) => service.invalidate(change),
    close: () => service.close(),
  };
};
