import type { Plugin } from 'vite';
import type { Options } from '../extract/options.ts';
import { createVitePass } from './vite-plugin.ts';

/** Attaches each exported component's Reference to it. */
export default function uniformProps(options?: Options): Plugin {
  return createVitePass(options).plugin;
}
