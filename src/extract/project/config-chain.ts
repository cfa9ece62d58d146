import { createRequire } from 'node:module';
import path from 'node:path';
import JSON5 from 'json5';
import type { Graph } from './graph.ts';
import { isFile, toPosix } from './paths.ts';
import { readText } from './text.ts';
import { referencedConfig } from './tsconfig.ts';

interface ConfigFile {
  extends?: string | string[];
  references?: { path: string }[];
  include?: string[];
  files?: string[];
  compilerOptions?: {
    baseUrl?: string;
    paths?: Record<string, string[]>;
    typeRoots?: string[];
    rootDirs?: string[];
  };
}

/** Enters into the graph what a tsconfig extends and references, and the folders outside its own that it names. */
export function traceConfig(graph: Graph, config: string, seen = new Set<string>()): void {
  if (seen.has(config)) return;
  seen.add(config);
  const folder = path.dirname(config);
  try {
    const {
      extends: bases = [],
      references = [],
      include = [],
      files = [],
      compilerOptions = {},
    } = JSON5.parse<ConfigFile>(readText(config));
    const { baseUrl = '.', paths = {}, typeRoots = [], rootDirs = [] } = compilerOptions;
    const configs = [
      ...[bases].flat().map((base) => baseConfig(base, config)),
      ...references.map((entry) => referencedConfig(path.resolve(folder, entry.path))),
    ];
    const targets = Object.values(paths)
      .flat()
      .map((target) => path.join(baseUrl, target));
    const outside = [...include, ...files, ...typeRoots, ...rootDirs, ...targets, baseUrl]
      .map((pattern) => toPosix(path.resolve(folder, pattern.replace(/[^/]*[*?].*$/, ''))))
      .filter((place) => !`${place}/`.startsWith(`${folder}/`) && !place.includes('/node_modules'));
    graph.add(config, [...configs, ...outside.map((place) => (isFile(place) ? place : `${place}/`))]);
    for (const next of configs) traceConfig(graph, next, seen);
  } catch {
    // The engine reports a broken config, and mending it changes a file that is in the graph.
  }
}

function baseConfig(base: string, config: string): string {
  const candidates = [base, `${base}.json`, `${base}/tsconfig.json`].flatMap((name) => {
    try {
      return base.startsWith('.') ? path.resolve(config, '..', name) : createRequire(config).resolve(name);
    } catch {
      return [];
    }
  });
  const found = candidates.find((file) => file.endsWith('.json') && isFile(file));
  return toPosix(found ?? path.resolve(config, '..', base.replace(/(?:\.json)?$/, '.json')));
}
