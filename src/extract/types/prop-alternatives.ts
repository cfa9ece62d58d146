import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { declarationsOf, partsOf, symbolAt } from '../checker/scope.ts';
import { sourceText, typeNodeOf } from '../checker/syntax.ts';
import { LIMITS } from '../draft/limits.ts';
import { withoutOverflow } from './depth/overflow.ts';
import type { TypeScope } from './dialect.ts';
import { fieldsOf, readFields, type ObjectFields } from './fields.ts';
import { EMPTY } from './layout.ts';
import { typesInOrder, type Hints } from './order.ts';
import type { PropsAlternative } from './props.ts';
import { nameOfType } from './shapes/name.ts';

/** So few alternatives share most of their props, which count once. */
const SURELY_FEW = 500;

/** A props type, as a framework has found it. */
export interface PropsType {
  /** Absent where the component takes no props. */
  props?: Type;
  /** The declaration whose type it is, as written. */
  parameter?: ast.Node;
  /** The type as written, where no declaration has it. */
  written?: ast.Node;
}

/** The sets of props that a type is a union of. Of what they take wholesale, the props in `keep` stay. */
export async function alternativesOf(
  scope: TypeScope,
  { props, parameter, written = parameter && typeNodeOf(parameter) }: PropsType,
  keep: string[],
  hints: Hints,
): Promise<PropsAlternative[]> {
  if (!props) return [];
  if (props.isErrorType()) return [{ name: '', fields: await salvage(scope, written, keep) }];
  const bound = props.isTypeParameter() ? ((await props.getConstraint()) ?? props) : props;
  const parts = bound.isUnionType() ? await partsOf(scope, bound) : [bound];
  if (await isTooLarge(scope, parts))
    return [{ name: '', fields: { members: [], forbidden: [], layout: EMPTY }, isCut: true }];
  const isEmpty = await Promise.all(
    parts.map(async (part) => part.flags & TypeFlags.Primitive || hasNoValue(scope, part)),
  );
  const objects = await typesInOrder(
    scope,
    parts.filter((_, index) => !isEmpty[index]),
    hints,
  );
  return Promise.all(
    objects.map(async (type) => {
      const [name, fields] = await Promise.all([
        objects.length > 1 ? titleOf(scope, type) : '',
        readFields(scope, type, keep).then((all) => withoutOverflow(scope, all, keep)),
      ]);
      return { name, fields };
    }),
  );
}

/** Judged by one alternative, since it is the reading of all that takes the time. */
async function isTooLarge(scope: TypeScope, parts: readonly Type[]): Promise<boolean> {
  if (parts.length <= SURELY_FEW) return false;
  if (parts.length > LIMITS.alternatives) return true;
  const { members } = await fieldsOf(scope, parts.at(-1) as Type);
  return parts.length * members.length > LIMITS.nodes;
}

/** The checker does not reduce every such type to `never`. */
async function hasNoValue({ checker }: TypeScope, type: Type): Promise<boolean> {
  return checker.isTypeAssignableTo(type, await checker.getNeverType());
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
): Promise<ObjectFields> {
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
    layout: { ...EMPTY, inherited: parts.flatMap(({ layout }) => layout.inherited), broken },
  };
}
