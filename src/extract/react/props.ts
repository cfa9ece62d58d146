import * as ast from 'typescript/ast';
import { TypeFlags } from 'typescript/async';
import { getMeta, withMeta } from '../../reference/meta.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { isFunctionNode } from '../checker/syntax.ts';
import { splitAlternatives, untypedProp } from '../draft/definitions.ts';
import { UNTYPED } from '../draft/engine.ts';
import { leaf, withDefault } from '../draft/nodes.ts';
import type { Default } from '../project/literals.ts';
import { isScript, packageNameOf } from '../project/paths.ts';
import { describeFields, describeMember } from '../types/describe.ts';
import type { TypeScope } from '../types/dialect.ts';
import { classifyFields } from '../types/exclusive.ts';
import type { Hints } from '../types/order.ts';
import { nameOfType } from '../types/shapes/name.ts';
import type { Member } from '../types/shapes/shape.ts';
import { walkShared, withinLimits, type Walk } from '../types/walk.ts';
import type { Overload } from './classify.ts';
import { defaultsOf, destructuredProps } from './defaults.ts';
import type { Implementation } from './implementation.ts';
import { propAlternatives, type Alternative } from './prop-alternatives.ts';

/** The "Props" definition. `owner` is the component's file, which tells its own props from a package's. */
export async function propsDefinition(
  scope: TypeScope,
  overloads: Overload[],
  implementation: Implementation,
  { owner, hints }: { owner: string; hints: Hints },
): Promise<Definition> {
  const destructured = [...destructuredProps(implementation).keys()];
  const [defaults, alternatives] = await Promise.all([
    defaultsOf(scope, implementation),
    propAlternatives(scope, overloads, destructured, hints),
  ]);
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
  scope: TypeScope,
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
