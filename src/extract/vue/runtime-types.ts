import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { compareText } from '../../reference/document.ts';
import { flag, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { isBuiltIn } from '../checker/built-ins.ts';
import { followConstant } from '../checker/constants.ts';
import {
  aliasOfType,
  callSignaturesOf,
  partsOf,
  printed,
  symbolOfType,
  typeArgumentsOf,
} from '../checker/scope.ts';
import { leaf } from '../draft/nodes.ts';
import { describeType } from '../types/describe.ts';
import { isFromFramework } from '../types/dialect.ts';
import type { Walk } from '../types/walk.ts';
import { typeAt } from './values.ts';

const BY_CONSTRUCTOR = new Map<string, Property>([
  ...['String', 'Number', 'Boolean', 'BigInt', 'Symbol'].map(
    (name) => [name, leaf(name.toLowerCase())] as const,
  ),
  ['Function', leaf('Function')],
  ['Object', { ...leaf('object'), ofProperty: leaf('any') }],
  ['Array', { ...leaf('$$array'), ofProperty: leaf('unknown') }],
]);

/** The values that a prop's `type` allows: a constructor, a `PropType`, or a list of them. Nothing where it allows any. */
export async function describeRuntimeType(
  walk: Walk,
  type: Type,
  node?: ast.Node,
): Promise<Property | undefined> {
  const options = await optionsOf(walk, type, node);
  const [first, ...others] = options.filter((option) => option.type !== 'null');
  if (!first) return undefined;
  const whole = others.length > 0 ? { ...leaf('$$union'), properties: [first, ...others] } : first;
  return options.length > others.length + 1 ? withMeta(whole, { nullable: flag(true) }) : whole;
}

async function optionsOf(walk: Walk, type: Type, node?: ast.Node): Promise<Property[]> {
  const { scope } = walk;
  const [alias, symbol] = await Promise.all([aliasOfType(scope, type), symbolOfType(scope, type)]);
  const [given] = alias?.name === 'PropType' ? await type.getAliasTypeArguments() : [];
  if (given ?? type.isErrorType()) return [await describeType(walk, given ?? type)];
  if (type.flags & TypeFlags.Null) return [leaf('null')];
  if (!(type.flags & (TypeFlags.Object | TypeFlags.Union | TypeFlags.Intersection))) return [];
  const known =
    isBuiltIn(symbol) && BY_CONSTRUCTOR.get(/^(\w+)Constructor$/.exec(symbol?.name ?? '')?.[1] ?? '');
  if (known) return [known];

  const all = async (parts: (readonly [Type, ast.Node?])[]): Promise<Property[]> =>
    (await Promise.all(parts.map(([part, written]) => optionsOf(walk, part, written)))).flat();
  if (type.isUnionType()) {
    const parts = await partsOf(scope, type);
    const ofPropType = await valueOfPropType(walk, parts);
    if (ofPropType) return [await describeType(walk, ofPropType)];
    // The checker's own order varies with the other files of a run.
    const named = await Promise.all(parts.map(async (part) => [part, await printed(scope, part)] as const));
    return all(named.toSorted(([, left], [, right]) => compareText(right, left)).map(([part]) => [part]));
  }
  if (type.isTupleType() || (await scope.checker.isArrayType(type))) {
    const list = node && (await followConstant(scope, node));
    if (!list || !ast.isArrayLiteralExpression(list) || list.elements.some(ast.isSpreadElement))
      return all((await typeArgumentsOf(scope, type)).map((item) => [item]));
    return all(
      await Promise.all(
        list.elements.map(async (element) => [await typeAt(scope, element), element] as const),
      ),
    );
  }
  const [signature] = [...(await type.getConstructSignatures()), ...(await callSignaturesOf(scope, type))];
  return signature ? [await describeType(walk, await signature.getReturnType())] : [];
}

/** `PropType<T>` loses its name in an optional field. One of its parts is `() => T`. */
async function valueOfPropType({ scope }: Walk, parts: readonly Type[]): Promise<Type | undefined> {
  for (const part of parts) {
    const [signature] = isFromFramework(scope, await symbolOfType(scope, part))
      ? await callSignaturesOf(scope, part)
      : [];
    if (signature && (await part.getConstructSignatures()).length === 0) return signature.getReturnType();
  }
  return undefined;
}
