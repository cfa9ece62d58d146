import { TypeFlags, type IndexInfo, type Symbol, type Type } from 'typescript/async';
import { remembered } from '../checker/scope.ts';
import { wholesaleAmong } from './depth/wholesale.ts';
import { isOnlyFromFramework, type TypeScope } from './dialect.ts';
import type { Layout } from './layout.ts';
import { valuesUnderOpenKeys, writtenSymbols } from './lost-members.ts';
import { listingOf, readMembers, visibleAmong } from './members.ts';
import { hasOnlyFields } from './only-fields.ts';
import type { Member } from './shapes/shape.ts';

export interface ObjectFields {
  /** Absent where the type could only be pieced together from its syntax. */
  source?: Type;
  /** The type that has what is only named, where that is not `source`. */
  attributes?: Type;
  members: Member[];
  /** The fields typed `never`, which no caller can give. */
  forbidden: string[];
  /** The value type of an index signature. */
  values?: Type;
  layout: Layout;
}

const VOID = /<HTML(?:Input|Image|BR|HR|Area|Base|Embed|Link|Meta|Source|Track)Element>$/;

export const fieldsOf = remembered((scope: TypeScope, type: Type) => readFields(scope, type, []));

/** The members of an object type. Of what it takes wholesale, only those in `keep` stay. */
export async function readFields(
  scope: TypeScope,
  source: Type,
  keep: readonly string[],
): Promise<ObjectFields> {
  const [{ symbols: found, layout }, indexes] = await Promise.all([
    listingOf(scope, source),
    indexesOf(scope, source),
  ]);
  const mayLose =
    layout.deferred.length > 0 ||
    (indexes.length > 0 && (source.isMappedType() || source.isIntersectionType()));
  const symbols = mayLose ? withLost(found, await writtenSymbols(scope, source), layout) : found;
  const unlisted =
    layout.inherited.length > 0 ? keep.filter((name) => !symbols.some((symbol) => symbol.name === name)) : [];
  const [named, kept] = await Promise.all([
    wholesaleAmong(scope, symbols),
    Promise.all(unlisted.map((name) => source.getProperty(name))),
  ]);
  const used = [...keep, ...scope.dialect.alwaysListed];
  // No one can give a void element children, unless the component takes them for itself.
  const isUnusable = (symbol: Symbol): boolean =>
    symbol.name === 'children' &&
    !keep.includes('children') &&
    isOnlyFromFramework(scope, symbol) &&
    layout.inherited.some((base) => VOID.test(base)) &&
    !symbols.some(({ name }) => name === 'asChild');
  const stays = ({ name }: Symbol): boolean => used.includes(name);
  const listed = [
    ...symbols.filter((symbol) => !named.has(symbol) || stays(symbol)),
    ...visibleAmong(scope, kept),
  ];
  const tables = new Map(
    [...named].filter(([symbol]) => stays(symbol)).map(([{ name }, table]) => [name, table]),
  );
  const unusable = listed.find(isUnusable)?.name;
  const members = (await readMembers(scope, listed, layout, used)).map((member) =>
    tables.has(member.name) || member.name === unusable
      ? { ...member, partOf: tables.get(member.name), isUnusable: member.name === unusable }
      : member,
  );
  const index =
    layout.broken.length > 0
      ? undefined
      : indexes.find(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbol));
  const values =
    index?.valueType ?? (members.length === 0 ? await valuesUnderOpenKeys(scope, source) : undefined);
  return {
    source,
    members: members.filter((member) => !isNever(member)),
    forbidden: members.filter(isNever).map(({ name }) => name),
    values: values && !(values.flags & TypeFlags.Never) ? values : undefined,
    layout: withNamed(layout, named.values()),
  };
}

function withLost(found: Symbol[], written: Symbol[], { names }: Layout): Symbol[] {
  const known = new Set(found.map(({ name }) => name));
  const lost = written.filter(({ name }) => !known.has(name) && known.add(name));
  const rank = ({ name }: Symbol): number => (names.includes(name) ? names.indexOf(name) : names.length);
  return lost.length > 0 ? [...found, ...lost].toSorted((left, right) => rank(left) - rank(right)) : found;
}

export const isNever = ({ type }: Member): boolean =>
  Boolean(type.flags & (TypeFlags.Never | TypeFlags.Undefined));

export function withNamed(layout: Layout, names: Iterable<string>): Layout {
  return { ...layout, inherited: [...new Set([...layout.inherited, ...names])] };
}

async function indexesOf(scope: TypeScope, type: Type): Promise<readonly IndexInfo[]> {
  return (await hasOnlyFields(scope, type)) ? [] : type.getIndexInfos();
}
