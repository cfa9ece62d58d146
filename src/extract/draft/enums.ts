import type { Meta, Property } from '../../reference/types.ts';

/** Where a TypeScript `enum` is declared. A Reference does not say, so this is known only for one that has just been read. */
export interface EnumSource {
  file: string;
  /** Its name, after those of the namespaces around it. */
  names: string[];
  /** What the file exports the first of those as. */
  exportName?: string;
}

/** By a member's meta `value`, which every copy of the node shares. */
const sources = new WeakMap<Meta, EnumSource>();

const valueMeta = ({ meta }: Property): Meta | undefined => meta?.find(({ name }) => name === 'value');

export function declaredIn(member: Property, source: EnumSource | undefined): Property {
  const entry = source && valueMeta(member);
  if (entry) sources.set(entry, source);
  return member;
}

export const enumSourceOf = (member: Property): EnumSource | undefined =>
  sources.get(valueMeta(member) as Meta);
