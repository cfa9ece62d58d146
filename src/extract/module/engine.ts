import type { Compiler } from '../checker/compiler.ts';
import { CheckerService, type Equipment } from '../checker/service.ts';
import { SingleFiles } from '../checker/single-files.ts';
import type { Engine } from '../draft/engine.ts';
import type { Settings } from '../options.ts';
import type { Graph } from '../project/graph.ts';
import { moduleScope, READERS, type ModuleScope } from './frameworks.ts';
import { readModule } from './read.ts';

/** Reads the components of every framework with the native compiler. */
export function createTypeScriptEngine(
  settings: Settings,
  graph: Graph,
  compiler: Promise<Compiler>,
): Engine {
  const equip = (): Equipment<ModuleScope> => {
    const standIns = new SingleFiles(settings, ({ name }) => READERS[name].split);
    return { standIns, extend: (scope) => moduleScope(scope, settings, standIns) };
  };
  const service = new CheckerService(settings, graph, equip, compiler);
  return {
    read: (file, extras = {}) =>
      service.run(file, (scope, workplace) => readModule(scope, workplace, file, extras)),
    prepare: (files) => service.prepare(files),
    invalidate: (change) => service.invalidate(change),
    close: () => service.close(),
  };
}
