import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import type { Property } from '../../reference/types.ts';
import {
  defaultOf,
  followCall,
  followConstant,
  objectEntries,
  type CallScope,
} from '../checker/constants.ts';
import { partsOf, typeArgumentsOf } from '../checker/scope.ts';
import { isFunctionNode, nameOf, onlyResult, sourceText } from '../checker/syntax.ts';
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

const holderOf = (value: ast.Node): ast.Node =>
  ast.isPropertyAssignment(value.parent) ? value.parent : value;

async function entryAt(scope: TypeScope, name: string, node: ast.Node): Promise<Entry> {
  return { name, type: await typeAt(scope, node), isOptional: false, declarations: [holderOf(node)], node };
}

/** An object's fields, as far as its spreads lead through plain functions and their arguments. */
async function entriesThroughCalls(
  within: CallScope,
  written: ast.Node,
  open: ast.Node[] = [],
): Promise<Map<string, ast.Node>> {
  const node = await followConstant(within, written);
  if (open.includes(node)) return new Map();
  const isAssign = ast.isCallExpression(node) && node.expression.getText() === 'Object.assign';
  if (ast.isCallExpression(node) && !isAssign) {
    const followed = node.arguments.length > 0 ? await followCall(within, node) : undefined;
    return followed ? entriesThroughCalls(followed.within, followed.result, [...open, node]) : new Map();
  }
  const parts = isAssign ? node.arguments : ast.isObjectLiteralExpression(node) ? node.properties : [];
  const lists = parts.map(async (part: ast.Node): Promise<[string, ast.Node][]> => {
    if (ast.isPropertyAssignment(part)) return [[nameOf(part) ?? '', part.initializer]];
    return [
      ...(await entriesThroughCalls(within, ast.isSpreadAssignment(part) ? part.expression : part, [
        ...open,
        node,
      ])),
    ];
  });
  return new Map((await Promise.all(lists)).flat().filter(([name]) => name));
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
      const member = typed.find((one) => one.name === name);
      // A later spread that is no constant has the last word.
      return member && !member.declarations.includes(holderOf(value)) ? member : entryAt(scope, name, value);
    }),
  );
  const others = typed.filter(({ name }) => !written.has(name));
  // A parameter's type may lack what a call gives it.
  const passed = [...(node && !isWhole ? await entriesThroughCalls(within, node) : [])]
    .filter(([name, value]) => {
      const isArgument =
        value.getSourceFile() === node?.getSourceFile() && value.pos > node.pos && value.end < node.end;
      return !written.has(name) && (isArgument || !typed.some((one) => one.name === name));
    })
    .map(([name, value]) => entryAt(scope, name, value));
  const byName = new Map([...others, ...(await Promise.all(passed)), ...own].map((one) => [one.name, one]));
  const entries = [...byName.values()].map((entry: Entry) => {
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
