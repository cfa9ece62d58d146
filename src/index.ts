export type { Options } from './extract/options.ts';
export { Fields, type Field, type FieldOptions, type ValueOf } from './fields/index.ts';
export { useUniformArgs } from './preview/args-hook.ts';
export type { UniformPropsParameters } from './preview/storybook/parameters.ts';
export type { Definition, ExportDocument, Meta, Property, Reference } from './reference/types.ts';
