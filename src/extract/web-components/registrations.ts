import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { groupBy } from '../../reference/values.ts';
import { decoratorsOf } from '../api/classes.ts';
import { docOf } from '../checker/comments.ts';
import { defaultOf } from '../checker/constants.ts';
import { declaredTypeOf, symbolOfType } from '../checker/scope.ts';
import { calleeName, findDescendants, isClassNode, nameOf, typeNodeOf, unwrap } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';

const TAG = /^[a-z][\w.]*-[\w.-]*$/;

export interface Registration {
  /** Of an instance. */
  type: Type;
  /** Absent where the code works it out. */
  tag?: string;
  /** How the file can name the class. */
  local: string;
}

interface Found {
  /** A class, or an expression or a type that leads to one. */
  node: ast.Node;
  tag?: string;
}

async function tagIn(scope: TypeScope, node: ast.Node | undefined): Promise<string | undefined> {
  const given = node && (await defaultOf(scope, node));
  return given && 'value' in given && typeof given.value === 'string' && TAG.test(given.value)
    ? given.value
    : undefined;
}

/** By a decorator that is given a tag, else by a tag of its comment. */
async function ofClass(scope: TypeScope, node: ast.Node): Promise<Found[]> {
  for (const [name, [first]] of decoratorsOf(node)) {
    const tag = await tagIn(scope, first);
    if (tag || /customElement$/i.test(name)) return [{ node, tag }];
  }
  const tag = docOf(node)
    .tags.find(({ name }) => /^(?:tag|tagname|element|customElement)$/i.test(name))
    ?.text.split(/\s/)[0];
  return tag && TAG.test(tag) ? [{ node, tag }] : [];
}

/** `customElements.define(tag, Class)`, a helper of that form, or `Class.define(tag)`. */
async function ofCall(scope: TypeScope, call: ast.CallExpression): Promise<Found[]> {
  const [first, second] = call.arguments;
  const owner = ast.isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
  const [tag, isPlatforms] = [await tagIn(scope, first), /\bcustomElements$/.test(owner?.getText() ?? '')];
  const node = second ?? owner;
  return node && (tag || (isPlatforms && second)) ? [{ node: unwrap(node), tag }] : [];
}

const ofTagMap = ({ members }: ast.InterfaceDeclaration): Found[] =>
  members.flatMap((member) => {
    const [tag, node] = [nameOf(member), typeNodeOf(member)];
    return tag && node && TAG.test(tag) ? { node, tag } : [];
  });

async function instanceAt(scope: TypeScope, node: ast.Node): Promise<Type | undefined> {
  const { checker } = scope;
  if (ast.isTypeNode(node)) return checker.getTypeFromTypeNode(node);
  const symbol = isClassNode(node) ? await checker.getSymbolOfNode(node) : undefined;
  if (symbol) return declaredTypeOf(scope, symbol);
  const [signature] = (await (await checker.getTypeAtLocation(node))?.getConstructSignatures()) ?? [];
  return signature?.getReturnType();
}

/** The classes that a file registers as elements, each once. A second file is the script whose declarations the first holds. */
export async function registrationsIn(scope: TypeScope, files: ast.SourceFile[]): Promise<Registration[]> {
  const isDefining = (node: ast.Node): node is ast.CallExpression =>
    ast.isCallExpression(node) && /^(?:safe)?define|^register/i.test(calleeName(node));
  const isTagMap = (node: ast.Node): node is ast.InterfaceDeclaration =>
    ast.isInterfaceDeclaration(node) && node.name.text === 'HTMLElementTagNameMap';
  const lists = files.flatMap((file) => [
    ...findDescendants(file, isClassNode, /\bclass\b(?!=)/g).map((node) => ofClass(scope, node)),
    ...findDescendants(file, isDefining, /\b(?:(?:safe)?define|register)/gi).map((call) =>
      ofCall(scope, call),
    ),
    ...findDescendants(file, isTagMap, 'HTMLElementTagNameMap').map(ofTagMap),
  ]);
  const [declaring] = files;
  const found = (await Promise.all(lists)).flat().map(async ({ node, tag }): Promise<Registration[]> => {
    const name = ast.isIdentifier(node) ? node.text : ast.isClassDeclaration(node) ? nameOf(node) : undefined;
    const twin =
      node.getSourceFile() === declaring
        ? undefined
        : declaring?.statements.find((one) => isClassNode(one) && nameOf(one) === name);
    const type = await instanceAt(scope, twin ?? node);
    const isNameable = name !== undefined && (ast.isIdentifier(node) || ast.isSourceFile(node.parent));
    return type
      ? [{ type, tag, local: isNameable ? name : `customElements.get(${JSON.stringify(tag ?? '')})` }]
      : [];
  });
  const all = (await Promise.all(found)).flat();
  const symbols = await Promise.all(all.map(({ type }) => symbolOfType(scope, type)));
  return [...groupBy(all, (_, at) => symbols[at]).values()].flatMap((same) => [
    same.find(({ tag }) => tag) ?? (same[0] as Registration),
  ]);
}
