import type { Compiler } from 'webpack';
import { resolveOptions, type Options } from '../extract/options.ts';
import { applyPass } from './webpack-plugin.ts';

/** Attaches each exported component's Reference to it. */
export default function uniformProps(options: Options = {}): { apply(compiler: object): void } {
  resolveOptions(options);
  return { apply: (compiler) => applyPass(compiler as Compiler, options) };
}
