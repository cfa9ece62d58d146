import type { TypeScope } from '../types/dialect.ts';
import type { Hints } from '../types/order.ts';
import { alternativesOf, type PropsType } from '../types/prop-alternatives.ts';
import type { Alternative } from '../types/props.ts';

/** The sets of props across a component's overloads and unions. Inherited attributes in `keep` stay. */
export async function propAlternatives(
  scope: TypeScope,
  overloads: PropsType[],
  keep: string[],
  hints: Hints,
): Promise<Alternative[]> {
  const perOverload = await Promise.all(
    overloads.map((overload) => alternativesOf(scope, overload, keep, hints)),
  );
  return withoutPolymorphicTwins(perOverload).flat();
}

/**
 * styled-components and MUI pair a plain overload with a generic one for `as`. That is one set of
 * props, so what only the generic one has joins the plain one as optional.
 */
function withoutPolymorphicTwins(perOverload: Alternative[][]): Alternative[][] {
  const isGeneric = (alternatives: Alternative[]): boolean =>
    alternatives.some(({ fields }) => fields.layout.deferred.length > 0);
  const plain = perOverload.filter((alternatives) => !isGeneric(alternatives));
  if (plain.length === 0 || plain.length === perOverload.length) return perOverload;
  const extras = perOverload
    .filter(isGeneric)
    .flat()
    .flatMap(({ fields }) => fields.members);
  const known = new Set(plain.flat().flatMap(({ fields }) => fields.members.map(({ name }) => name)));
  const added = extras
    .filter(({ name }) => !known.has(name) && known.add(name))
    .map((member) => ({ ...member, isOptional: true }));
  return plain.map((alternatives) =>
    alternatives.map(({ name, fields }) => ({
      name,
      fields: { ...fields, members: [...fields.members, ...added] },
    })),
  );
}
