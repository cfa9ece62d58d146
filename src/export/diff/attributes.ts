import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Property } from '../../reference/types.ts';

/** Written by the build. Each node is JSON, in which `HTMLUnknownElement` stands for the element. */
interface Tables {
  nodes: string[];
  bases: Record<string, number[]>;
}

let tables: Tables | undefined;
const known = new Map<string, Map<string, Property> | undefined>();

function readTables(): Tables {
  const manifest = createRequire(import.meta.url).resolve('storybook-addon-uniform-props/package.json');
  return JSON.parse(readFileSync(path.join(manifest, '../dist/attributes.json'), 'utf8')) as Tables;
}

/** A name of `extends` in its parts: `HTMLAttributes<HTMLDivElement>`. */
export function partsOfBase(base: string): { name: string; element?: string } {
  const [, name = base, element] = /^([^<]+)<(.*)>$/s.exec(base) ?? [];
  return { name, element };
}

/** The attributes behind a name of `extends`, if it is one of React's. */
export function attributesIn(base: string): Map<string, Property> | undefined {
  if (!known.has(base)) {
    const { nodes, bases } = (tables ??= readTables());
    const { name, element = '' } = partsOfBase(base);
    const own = /^\w+Element$/.test(element) ? element : 'Element';
    const nodeAt = (index: number): Property =>
      JSON.parse(nodes[index]?.replaceAll('HTMLUnknownElement', own) ?? '') as Property;
    const list = Object.hasOwn(bases, name) ? bases[name]?.map(nodeAt) : undefined;
    known.set(base, list && new Map(list.map((node) => [node.name, node])));
  }
  return known.get(base);
}
