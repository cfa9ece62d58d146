import { CheckerService } from '../checker/service.ts';
import type { EngineFactory } from '../draft/engine.ts';
import { typeScope } from '../types/dialect.ts';
import { REACT } from './dialect.ts';
import { readModule } from './module.ts';

/** Reads React components with the native compiler. */
export const createTypeScriptEngine: EngineFactory = (settings, graph) => {
  const service = new CheckerService(settings, graph, (scope) => typeScope(scope, REACT, settings));
  return {
    read: (file, extras = {}) =>
      service.run(file, (scope, imports) => readModule(scope, imports, file, extras)),
    prepare: (files) => service.prepare(files),
    invalidate: (change) => service.invalidate(change),
    close: () => service.close(),
  };
};
