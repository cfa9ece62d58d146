import { Compiler } from '../checker/compiler.ts';
import type { EngineFactory } from '../draft/engine.ts';

/** The compiler starts first, and works on another core while the engine's own code loads. */
export const startTypeScriptEngine: EngineFactory = async (settings, graph) => {
  const compiler = Compiler.start(settings.root);
  // The first file that is read reports the failure.
  compiler.catch(() => undefined);
  return (await import('./engine.ts')).createTypeScriptEngine(settings, graph, compiler);
};
