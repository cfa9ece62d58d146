import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { UNTYPED } from '../engine.ts';
import { leaf, withDefault, type Default } from '../nodes.ts';
import { isScript, packageNameOf } from '../paths.ts';
import { splitAlternatives, untypedProp } from '../props.ts';
import type { Overload } from './classify.ts';
import { defaultsOf, destructuredProps } from './defaults.ts';
import { describeFields, describeMember } from './describe.ts';
import type { Member } from './shapes/shape.ts';
import { walkShared, withinLimits, type Walk } from './walk.ts';
import { classifyFields } from './exclusive.ts';
import type { Implementation } from './implementation.ts';
import { readFields, type Fields } from './members.ts';
import { typesInOrder, type Hints } from './order.ts';
import { declarationsOf, partsOf, symbolAt, type Scope } from './scope.ts';
import { nameOfType } from './shapes/name.ts';
import { isFunctionNode, sourceText, typeNodeOf } from './syntax.ts';

interface Alternative {
  name: string;
  fields: Fields;
}

/** The "Props" definition. `owner` is the component's file, which tells its own props from a package's. */
export async function propsDefinition(
  scope: Scope,
  overloads: Overload[],
  implementation: Implementation,
  { owner, hints }: { owner: string; hints: Hints },
): Promise<Definition> {
  const destructured = [...destructuredProps(implementation).keys()];
  const [defaults, perOverload] = await Promise.all([
    defaultsOf(scope, implementation),
    Promise.all(overloads.map((overload) => alternativesOf(scope, overload, destructured, hints))),
  ]);
  const alternatives = withoutPolymorphicTwins(perOverload).flat();
  if (isUntyped(overloads, alternatives, implementation)) {
    const names = [...new Set([...destructured, ...defaults.keys()])];
    return withMeta(
      { title: 'Props', properties: names.map((name) => untypedProp(name, defaults.get(name))) },
      { unresolved: UNTYPED },
    );
  }

  const objects = await withinLimits(scope, hints, (walk) =>
    Promise.all(
      alternatives.map(async ({ name, fields }) => ({
        ...(await describeFields(walk, fields, describeProp)),
        name,
      })),
    ),
  );
  const finished = objects.map((object, index) =>
    finish(object, alternatives[index] as Alternative, defaults, owner),
  );
  const kind =
    finished.length > 1
      ? await classifyFields(
          scope,
          alternatives.map(({ fields }) => fields),
        )
      : undefined;
  return splitAlternatives(finished, kind);
}

function describeProp({ scope, hints }: Walk, member: Member): Promise<Property> {
  const subject = [member.type, `${member.name} ${member.isOptional}`, ...member.declarations];
  return walkShared(scope, subject, { own: [], outer: hints }, (walk) => describeMember(walk, member));
}

/** Where a component may spell the type arguments of its props. */
export async function hintsOf(
  scope: Scope,
  overloads: Overload[],
  { trail }: Implementation,
): Promise<Hints> {
  const names = await Promise.all(overloads.map(({ props }) => props && nameOfType(scope, props)));
  return [
    ...overloads.flatMap(({ parameter }) => parameter ?? []),
    ...names.flatMap((name) => name?.declarations ?? []),
    ...trail,
  ];
}

async function alternativesOf(
  scope: Scope,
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

async function titleOf(scope: Scope, type: Type): Promise<string> {
  return (await nameOfType(scope, type))?.title ?? '';
}

/** One missing part makes a whole intersection `any`. The other parts are still there in the syntax. */
async function salvage(scope: Scope, node: ast.Node | undefined, keep: string[], hops = 0): Promise<Fields> {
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

function isUntyped(overloads: Overload[], alternatives: Alternative[], { body }: Implementation): boolean {
  const [{ props, parameter } = {}] = overloads;
  if (!props || props.isErrorType()) return false;
  const isBare =
    parameter &&
    ast.isParameterDeclaration(parameter) &&
    ast.isObjectBindingPattern(parameter.name) &&
    !parameter.type;
  const isFromPattern =
    isBare &&
    alternatives.every(({ fields }) =>
      fields.members.every(({ declarations }) => declarations.every(ast.isBindingElement)),
    ) &&
    !props.isMappedType() &&
    !props.isIntersectionType();
  if (props.flags & TypeFlags.Any || isFromPattern) return true;
  const takesProps = body && (!isFunctionNode(body) || body.parameters.length > 0);
  const isEmpty = alternatives.every(
    ({ fields }) => fields.members.length === 0 && fields.layout.inherited.length === 0,
  );
  return Boolean(takesProps && isEmpty && isScript(body.getSourceFile().fileName));
}

/** Adds what only top-level props have: defaults from the code, and the package that declares them. */
function finish(
  object: Property,
  { fields }: Alternative,
  defaults: Map<string, Default>,
  owner: string,
): Property {
  const ownPackage = packageNameOf(owner);
  const declarations = new Map(fields.members.map((member) => [member.name, member.declarations]));
  const properties = (object.properties ?? []).map((prop) => {
    const packages = (declarations.get(prop.name) ?? []).map((node) =>
      packageNameOf(node.getSourceFile().fileName),
    );
    const marked = packages.includes(ownPackage) ? prop : withMeta(prop, { 'declared-in': packages[0] });
    const given = defaults.get(prop.name);
    return given ? withDefault(marked, given) : marked;
  });
  const extendsList = getMeta(object, 'extends');
  return {
    ...leaf('object', {
      extends: extendsList,
      incomplete: getMeta(object, 'incomplete'),
      open: object.ofProperty && 'true',
    }),
    name: object.name,
    properties,
  };
}
