import { ownValue } from '../values/data.ts';
import type { Meta } from './types.ts';

interface HasMeta {
  meta?: Meta[];
}

export function getMeta(node: HasMeta, name: string): unknown {
  return node.meta?.find((entry) => entry.name === name)?.value;
}

export function hasMeta(node: HasMeta, name: string): boolean {
  return node.meta?.some((entry) => entry.name === name) ?? false;
}

export function textMeta(node: HasMeta, name: string): string | undefined {
  const value = getMeta(node, name);
  return typeof value === 'string' ? value : undefined;
}

export function numberMeta(node: HasMeta, name: string): number | undefined {
  const value = getMeta(node, name);
  return typeof value === 'number' ? value : undefined;
}

export const isRequired = (node: HasMeta): boolean => getMeta(node, 'required') === 'true';

export const isNullable = (node: HasMeta): boolean => getMeta(node, 'nullable') === 'true';

export const hasDefault = (node: HasMeta): boolean =>
  hasMeta(node, 'defaults') || hasMeta(node, 'defaults-source');

/** A copy of the node with these entries set. An `undefined` value removes its entry. */
export function withMeta<Node extends object>(
  node: Node & HasMeta,
  entries: Record<string, unknown>,
): Node & HasMeta {
  const meta = node.meta?.filter(({ name }) => !Object.hasOwn(entries, name)) ?? [];
  for (const name in entries) {
    if (entries[name] !== undefined) meta.push({ name, value: entries[name] });
  }
  if (meta.length > 0) return { ...node, meta };
  if (!node.meta) return node;
  const bare = { ...node };
  delete bare.meta;
  return bare;
}

/** The format writes a true flag as a string and leaves a false one out. */
export const flag = (isSet: unknown): 'true' | undefined => (isSet ? 'true' : undefined);

/** What a tag that the format does not know says, or a `Fields` option of its name: its JSON, else its text. */
export function tagOption(node: HasMeta, name: string): unknown {
  const text = ownValue(getMeta(node, 'tags'), name);
  try {
    return typeof text === 'string' ? JSON.parse(text) : getMeta(node, name);
  } catch {
    return text;
  }
}

/** False for a prop that the type has, and that nobody can give: the `children` of an `input`. */
export const isUsable = (node: HasMeta): boolean => !hasMeta(node, 'unusable');
