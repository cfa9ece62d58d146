import { TypeFlags, type Type } from 'typescript/async';
import { partsOf, remembered } from '../../checker/scope.ts';
import { LIMITS } from '../../draft/limits.ts';
import type { TypeScope } from '../dialect.ts';
import { entryOf, isEntry } from './literal.ts';
import { nameOfType } from './name.ts';
import type { Resolver, ShapeOf, TypeName, TypeShape } from './shape.ts';

const EMPTY = TypeFlags.Undefined | TypeFlags.Null;

export const unionShape: Resolver = async (scope, source, shapeOf) => {
  if (!source.isUnionType()) return undefined;
  const written = await writtenParts(scope, source);
  const present = written.filter((part) => !(part.flags & EMPTY));
  const inner = await joinParts(scope, source, present, shapeOf);
  const isNamedWhole = inner.kind === 'leaf' && scope.dialect.takesNull.test(inner.type);
  const hasNull = (await partsOf(scope, source)).some((part) => part.flags & TypeFlags.Null);
  return hasNull && !isNamedWhole && inner.kind !== 'nullable' ? { source, kind: 'nullable', inner } : inner;
};

/** The checker flattens unions, but remembers the named ones that it started from. */
const writtenParts = remembered(async (scope: TypeScope, type: Type): Promise<readonly Type[]> => {
  const origin = type.isUnionType() ? await type.getOrigin() : undefined;
  return partsOf(scope, origin?.isUnionType() ? origin : type);
});

async function joinParts(
  scope: TypeScope,
  source: Type,
  parts: Type[],
  shapeOf: ShapeOf,
): Promise<TypeShape> {
  const [only] = parts;
  if (!only) return { source, kind: 'leaf', type: 'null' };
  if (parts.length === 1) return shapeOf(scope, only);
  if (parts.filter((part) => !isEntry(part)).length > LIMITS.alternatives)
    return {
      source,
      kind: 'leaf',
      type: '$$union',
      truncated: `more than ${LIMITS.alternatives} alternatives`,
    };

  const contributors: TypeName[] = [];
  const [name, leaves] = await Promise.all([
    nameOfType(scope, source),
    flatten(scope, parts, shapeOf, contributors),
  ]);
  const { rest, name: regrouped } = await scope.dialect.regroup(scope, [...new Set(leaves)]);
  const booleans = rest.filter((type) => type.isBooleanLiteralType());
  const isBoolean = new Set(booleans.map(({ value }) => value)).size === 2;
  const literals = rest.filter((type) => isEntry(type) && !(isBoolean && type.isBooleanLiteralType()));

  const alternatives = await Promise.all(
    rest.filter((type) => !isEntry(type)).map((type) => shapeOf(scope, type)),
  );
  if (isBoolean) alternatives.unshift({ source, kind: 'leaf', type: 'boolean' });
  if (regrouped) alternatives.push({ source, kind: 'leaf', type: regrouped });
  if (literals.length > 0) {
    const entries = (await Promise.all(literals.map((type) => entryOf(scope, type)))).filter(
      (entry) => entry !== undefined,
    );
    const isWhole = alternatives.length === 0 && name;
    alternatives.unshift({
      source,
      kind: 'enum',
      entries,
      name: isWhole ? name : await gatheredName(scope, contributors, parts, entries.length),
    });
  }
  const [first] = alternatives;
  if (!first) return { source, kind: 'leaf', type: 'never' };
  return alternatives.length === 1 ? first : { source, kind: 'union', alternatives, name };
}

/** Opens nested unions, except the platform's, which keep their names. */
async function flatten(
  scope: TypeScope,
  parts: readonly Type[],
  shapeOf: ShapeOf,
  contributors: TypeName[],
): Promise<Type[]> {
  const lists = parts.map(async (part): Promise<Type[]> => {
    if (part.flags & EMPTY) return [];
    if (part.isIntersectionType()) return (await part.getReducedType()).flags & TypeFlags.Never ? [] : [part];
    if (!part.isUnionType()) return [part];
    const shape = await shapeOf(scope, part);
    if (shape.kind === 'leaf' && shape.type !== 'boolean') return [part];
    const leaves = await flatten(scope, await writtenParts(scope, part), shapeOf, []);
    const name = leaves.some(isEntry) ? await nameOfType(scope, part) : undefined;
    if (name) contributors.push(name);
    return leaves;
  });
  return (await Promise.all(lists)).flat();
}

/** A name for the literals that named unions bring, by which a long list of them is linked once. */
async function gatheredName(
  scope: TypeScope,
  contributors: TypeName[],
  parts: Type[],
  count: number,
): Promise<TypeName | undefined> {
  if (contributors.length === 0) return undefined;
  const names = contributors.toSorted((left, right) => (left.id < right.id ? -1 : 1));
  const [only] = names;
  for (const part of names.length === 1 ? parts : []) {
    const isThatName = (await nameOfType(scope, part)) === only;
    if (
      isThatName &&
      (await partsOf(scope, part)).length === count &&
      (await partsOf(scope, part)).every(isEntry)
    )
      return only;
  }
  return {
    title: names.map(({ title }) => title).join(' | '),
    printed: '',
    id: `${names.map(({ id }) => id).join(' | ')} (literals)`,
    generic: 'literals',
    declarations: names.flatMap(({ declarations }) => declarations),
  };
}
