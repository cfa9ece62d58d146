import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import type { Property } from '../../reference/types.ts';
import { defaultOf, followConstant, objectEntries, type CallScope } from '../checker/constants.ts';
import { partsOf, typeArgumentsOf } from '../checker/scope.ts';
import { isFunctionNode, onlyResult, sourceText } from '../checker/syntax.ts';
import type { Default } from '../project/literals.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import type { Member } from '../types/shapes/shape.ts';

// What the values in a component's options hold. Types follow calls, and syntax survives an `any`.

export async function typeAt({ checker }: TypeScope, node: ast.Node): Promise<Type> {
  return (
    (await checker.getTypeAtLocation(ast.isShorthandPropertyAssignment(node) ? node.name : node)) ??
    checker.getAnyType()
  );
}

/** A short name for an expression that cannot be followed. */
export const gapAt = (node: ast.Node | undefined): string =>
  node && /^[\w$.]{1,60}$/.test(sourceText(node)) ? sourceText(node) : 'a part of the options';

export interface Entry extends Member {
  /** Its value, where that is written out. */
  node?: ast.Node;
  /** It is known by its type, and a call lies between its declaration and here. */
  isMade?: boolean;
}

/** The entries of an object, in the order written. */
export async function entriesOf(
  scope: TypeScope,
  node: ast.Node | undefined,
  type: Type,
  within: CallScope = scope,
): Promise<{ entries: Entry[]; gaps: string[] }> {
  const { entries: written, isWhole } = node
    ? await objectEntries(within, node)
    : { entries: new Map<string, ast.Node>(), isWhole: false };
  const isAny = Boolean(type.flags & TypeFlags.Any);
  const typed =
    isWhole || isAny
      ? []
      : (await fieldsOf(scope, type)).members.map((member) => ({ ...member, isMade: true }));
  const own = await Promise.all(
    [...written].map(async ([name, value]): Promise<Entry> => {
      const declaration = ast.isPropertyAssignment(value.parent) ? value.parent : value;
      const member = typed.find((one) => one.name === name);
      // A later spread that is no constant has the last word.
      if (member && !member.declarations.includes(declaration)) return member;
      return {
        name,
        type: await typeAt(scope, value),
        isOptional: false,
        declarations: [declaration],
        node: value,
      };
    }),
  );
  const others = typed.filter(({ name }) => !written.has(name));
  const entries = [...others, ...own].map((entry: Entry) => {
    const [first] = entry.declarations;
    return entry.node || !first || !ast.isPropertyAssignment(first)
      ? entry
      : { ...entry, node: first.initializer };
  });
  return { entries, gaps: !isWhole && (isAny || entries.length === 0) ? [gapAt(node)] : [] };
}

/** The texts in a list of names, each with its place if it is written out. Nothing for what is no list. */
export async function namesIn(
  scope: TypeScope,
  node: ast.Node | undefined,
  type: Type,
  within: CallScope = scope,
): Promise<{ names: Map<string, ast.Node[]>; gaps: string[] } | undefined> {
  const list = node && (await followConstant(within, node));
  if (list && ast.isArrayLiteralExpression(list)) {
    const parts = list.elements.map(async (element) => {
      if (ast.isSpreadElement(element))
        return (
          (await namesIn(scope, element.expression, await typeAt(scope, element.expression))) ?? {
            names: [],
            gaps: [gapAt(element.expression)],
          }
        );
      const given = await defaultOf(within, element);
      return given && 'value' in given
        ? { names: [[String(given.value), [element]] as [string, ast.Node[]]], gaps: [] }
        : { names: [], gaps: [gapAt(element)] };
    });
    const found = await Promise.all(parts);
    return {
      names: new Map(found.flatMap(({ names }) => [...names])),
      gaps: found.flatMap(({ gaps }) => gaps),
    };
  }
  if (!type.isTupleType() && !(await scope.checker.isArrayType(type))) return undefined;
  const items = (
    await Promise.all((await typeArgumentsOf(scope, type)).map((item) => partsOf(scope, item)))
  ).flat();
  const names = items.flatMap((item) => (item.isStringLiteralType() ? [item.value] : []));
  return {
    names: new Map((type.isTupleType() ? names : names.toSorted()).map((name) => [name, []])),
    gaps: names.length < items.length ? [gapAt(node)] : [],
  };
}

/** A default as Vue takes it: a function makes the value, unless the prop is one. */
export async function vueDefault(
  scope: CallScope,
  written: ast.Node,
  isFunctionProp: boolean,
): Promise<Default | undefined> {
  const value = await followConstant(scope, written);
  const result =
    isFunctionNode(value) && !isFunctionProp && value.parameters.length === 0 ? onlyResult(value) : undefined;
  return defaultOf(scope, result ?? written);
}

export const isFunction = ({ type, properties = [] }: Property): boolean =>
  type === '$$union' ? properties.some(isFunction) : /^(?:\$\$function|Function)$/.test(type);
