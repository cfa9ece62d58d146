import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { declarationsOf, partsOf, symbolAt } from '../checker/scope.ts';
import { sourceText, typeNodeOf } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';
import { readFields, type Fields } from '../types/members.ts';
import { typesInOrder, type Hints } from '../types/order.ts';
import { nameOfType } from '../types/shapes/name.ts';
import type { Overload } from './classify.ts';

/** One set of props that a component takes. */
export interface Alternative {
  name: string;
  fields: Fields;
}

/** The sets of props across a component's overloads and unions. Inherited attributes in `keep` stay. */
export async function propAlternatives(
  scope: TypeScope,
  overloads: Overload[],
  keep: string[],
  hints: Hints,
): Promise<Alternative[]> {
  const perOverload = await Promise.all(
    overloads.map((overload) => alternativesOf(scope, overload, keep, hints)),
  );
  return withoutPolymorphicTwins(perOverload).flat();
}

async function alternativesOf(
  scope: TypeScope,
  { props, parameter }: Overload,
  keep: string[],
  hints: Hints,
): Promise<Alternative[]> {
  if (!props) return [];
  if (props.isErrorType())
    return [{ name: '', fields: await salvage(scope, parameter && typeNodeOf(parameter), keep) }];
  const bound = props.isTypeParameter() ? ((await props.getConstraint()) ?? props) : props;
  const parts = bound.isUnionType() ? await partsOf(scope, bound) : [bound];
  const reduced = await Promise.all(
    parts.map((part) => (part.isIntersectionType() && parts.length > 1 ? part.getReducedType() : part)),
  );
  const objects = await typesInOrder(
    scope,
    reduced.filter((part) => !(part.flags & (TypeFlags.Primitive | TypeFlags.Never))),
    hints,
  );
  return Promise.all(
    objects.map(async (type) => {
      const [name, fields] = await Promise.all([
        objects.length > 1 ? titleOf(scope, type) : '',
        readFields(scope, type, keep),
      ]);
      return { name, fields };
    }),
  );
}

async function titleOf(scope: TypeScope, type: Type): Promise<string> {
  return (await nameOfType(scope, type))?.title ?? '';
}

/** One missing part makes a whole intersection `any`. The other parts are still there in the syntax. */
async function salvage(
  scope: TypeScope,
  node: ast.Node | undefined,
  keep: string[],
  hops = 0,
): Promise<Fields> {
  const type = node && ast.isTypeNode(node) ? await scope.checker.getTypeFromTypeNode(node) : undefined;
  if (type && !type.isErrorType()) return readFields(scope, type, keep);
  if (node && hops < 8 && ast.isTypeReferenceNode(node) && !node.typeArguments) {
    const symbol = await symbolAt(scope, node.typeName);
    const [alias] = symbol ? await declarationsOf(scope, symbol) : [];
    if (alias && ast.isTypeAliasDeclaration(alias)) return salvage(scope, alias.type, keep, hops + 1);
  }
  const parts =
    node && ast.isIntersectionTypeNode(node)
      ? await Promise.all(node.types.map((part) => salvage(scope, part, keep, hops + 1)))
      : [];
  const broken =
    parts.length > 0
      ? parts.flatMap(({ layout }) => layout.broken)
      : [node && /^[\w.<>]{2,}$/.test(sourceText(node)) ? sourceText(node) : 'the type of the props'];
  return {
    members: [
      ...new Map(parts.flatMap(({ members }) => members).map((member) => [member.name, member])).values(),
    ],
    forbidden: [],
    layout: { names: [], inherited: parts.flatMap(({ layout }) => layout.inherited), deferred: [], broken },
  };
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
