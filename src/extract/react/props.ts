import * as ast from 'typescript/ast';
import { TypeFlags } from 'typescript/async';
import { withMeta } from '../../reference/meta.ts';
import type { Definition } from '../../reference/types.ts';
import { isScript } from '../../syntax/endings.ts';
import { firstDoc } from '../checker/comments.ts';
import { isFunctionNode } from '../checker/syntax.ts';
import { parseNamedTag } from '../docs/comment.ts';
import { layoutMeta } from '../draft/annotate.ts';
import { untypedProp } from '../draft/definitions.ts';
import { UNTYPED } from '../draft/engine.ts';
import type { Default } from '../project/literals.ts';
import type { TypeScope } from '../types/dialect.ts';
import type { Hints } from '../types/order.ts';
import type { PropsType } from '../types/prop-alternatives.ts';
import { describeProps, type PropsAlternative } from '../types/props.ts';
import { nameOfType } from '../types/shapes/name.ts';
import { declaredAs, defaultsOf } from './defaults/index.ts';
import type { Implementation } from './implementation.ts';
import { propAlternatives } from './overloads.ts';
import { flowOf } from './props-flow.ts';
import { declarationsByName } from './same-props.ts';

/** The "Props" definition. `owner` is the component's file, which tells its own props from a package's. */
export async function propsDefinition(
  scope: TypeScope,
  overloads: PropsType[],
  implementation: Implementation,
  { owner, hints, inCode }: { owner: string; hints: Hints; inCode?: Map<string, Default> },
): Promise<{ definition: Definition; alternatives: PropsAlternative[]; defaults: Map<string, Default> }> {
  const destructured = [...(await flowOf(scope, implementation.body)).destructured.keys()];
  const alternatives = await propAlternatives(scope, overloads, destructured, hints);
  const members = alternatives.flatMap(({ fields }) => fields.members);
  const declared = declaredAs(declarationsByName(members));
  const defaults =
    inCode && declared.entries.size === 0 ? inCode : await defaultsOf(scope, implementation, declared);
  if (isUntyped(overloads, alternatives, implementation)) {
    const names = [...new Set([...destructured, ...defaults.keys()])];
    const properties = names.map((name) => untypedProp(name, defaults.get(name)));
    return {
      definition: withMeta({ title: 'Props', properties }, { unresolved: UNTYPED }),
      alternatives: [],
      defaults,
    };
  }

  const descriptions = parameterDocs(implementation);
  const definition = await describeProps(scope, alternatives, { owner, hints, defaults, descriptions });
  const name = overloads[0]?.props && (await nameOfType(scope, overloads[0].props));
  return {
    definition: withMeta(definition, layoutMeta(firstDoc(name?.declarations ?? []))),
    alternatives,
    defaults,
  };
}

/** `@param props.depth`, or `@param depth` for a prop that is destructured. */
export function parameterDocs({ trail }: Implementation): Map<string, string> {
  const tags = firstDoc(trail)
    .tags.filter(({ name }) => name === 'param')
    .map(({ text }) => parseNamedTag(text));
  return new Map(tags.map(({ name, description }) => [name.replace(/^[\w$]+\.(?=[^.]+$)/, ''), description]));
}

/** Where a component may spell the type arguments of its props. */
export async function hintsOf(
  scope: TypeScope,
  overloads: PropsType[],
  { trail }: Implementation,
): Promise<Hints> {
  const names = await Promise.all(overloads.map(({ props }) => props && nameOfType(scope, props)));
  return [
    ...overloads.flatMap(({ parameter }) => parameter ?? []),
    ...names.flatMap((name) => name?.declarations ?? []),
    ...trail,
  ];
}

function isUntyped(
  overloads: PropsType[],
  alternatives: PropsAlternative[],
  { body }: Implementation,
): boolean {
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
