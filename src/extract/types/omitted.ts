import type { MappedType } from 'typescript/async';
import { propertiesOf, remembered } from '../checker/scope.ts';
import type { TypeScope } from './dialect.ts';
import type { ObjectFields } from './fields.ts';
import { mappedSource } from './layout.ts';
import { omitOf } from './lost-members.ts';
import { visibleAmong } from './members.ts';

/** The members that an object's bases have, and that it does not take. */
export async function omittedFrom(
  scope: TypeScope,
  { source, layout, forbidden }: ObjectFields,
): Promise<string[]> {
  const dropped = (await Promise.all(layout.mappings.map((type) => droppedBy(scope, type)))).flat();
  // Another part of the type may bring one back.
  const present = await Promise.all(dropped.map((name) => source?.getProperty(name)));
  return [...new Set([...dropped.filter((_, index) => !present[index]), ...forbidden])].toSorted();
}

const droppedBy = remembered(async (scope: TypeScope, type: MappedType): Promise<string[]> => {
  // Its keys spare the listing of some 300 attributes, twice.
  const omit = await omitOf(scope, type);
  if (omit) {
    const symbols = await Promise.all(omit.keys.map((key) => omit.source.getProperty(key)));
    return visibleAmong(scope, symbols).map(({ name }) => name);
  }
  const source = await mappedSource(scope, type);
  if (!source) return [];
  const [all, own] = await Promise.all([propertiesOf(scope, source), propertiesOf(scope, type)]);
  const kept = new Set(own.map(({ name }) => name));
  const dropped = visibleAmong(scope, all).filter(({ name }) => !kept.has(name));
  // What picks a few takes nothing wholesale.
  return dropped.length < kept.size ? dropped.map(({ name }) => name) : [];
});
