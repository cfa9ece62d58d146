import { CheckerService } from '../checker/service.ts';
import { SingleFiles } from '../checker/single-files.ts';
import type { EngineFactory } from '../draft/engine.ts';
import { moduleScope, READERS, type ModuleScope } from './frameworks.ts';
import { readModule } from './read.ts';

/** Reads the components of every framework with the native compiler. */
export const createTypeScriptEngine: EngineFactory = (settings, graph) => {
  const service = new CheckerService<ModuleScope>(settings, graph, () => {
    const standIns = new SingleFiles(settings, ({ name }) => READERS[name].split);
    return { standIns, extend: (scope) => moduleScope(scope, settings, standIns) };
  });
  return {
    read: (file, extras = {}) =>
      service.run(file, (scope, workplace) => readModule(scope, workplace, file, extras)),
    prepare: (files) => service.prepare(files),
    invalidate: (change) => service.invalidate(change),
    close: () => service.close(),
  };
};
