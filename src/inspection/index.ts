export { infer } from './infer.ts';
export { uniform } from './uniform.ts';
export type { Inspection, PlayHooks, PlayOptions, PlayPlugin, PluginContext, Uniform } from './types.ts';
export type { Reference, ReferenceLike } from '../reference/types.ts';
