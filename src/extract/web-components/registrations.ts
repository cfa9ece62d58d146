import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { groupBy } from '../../values/data.ts';
import {
  decoratorsOf,
  fixedValue,
  instanceAt,
  invocationOf,
  optionNode,
  staticValue,
} from '../api/classes.ts';
import { docOf } from '../checker/comments.ts';
import { symbolOfType } from '../checker/scope.ts';
import { baseOf, findDescendants, isClassNode, nameOf, typeNodeOf, unwrap } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';

const TAG = /^[a-z][\w.]*-[\w.-]*$/;
const TAG_FIELD = /^(?:is|tag|tagName)$/i;
const DEFINING = /^(?:safe)?define|^register/i;

interface RegistrationSite {
  /** A class, or an expression or a type that leads to one. */
  node: ast.Node;
  /** Absent where the code works it out. */
  tag?: string;
  /** The code leaves no doubt that it means an element. */
  isCertain?: boolean;
}

export interface Registration extends RegistrationSite {
  /** Of an instance. */
  type?: Type;
  /** How the file can name the class. */
  local: string;
}

/** A tag that an expression is, or that it has as an option. */
async function tagIn(scope: TypeScope, node: ast.Node | undefined): Promise<string | undefined> {
  if (!node) return undefined;
  const text = (await optionNode(scope, node, 'tag')) ?? (await optionNode(scope, node, 'name')) ?? node;
  const type = ast.isTemplateExpression(text) ? await scope.checker.getTypeAtLocation(text) : undefined;
  const value = type?.isStringLiteralType() ? type.value : await fixedValue(scope, text);
  return typeof value === 'string' && TAG.test(value) ? value : undefined;
}

/** By a decorator, a static field with its tag, or a tag of its comment. */
async function ofClass(
  scope: TypeScope,
  node: ast.ClassDeclaration | ast.ClassExpression,
): Promise<RegistrationSite[]> {
  const decorators = await decoratorsOf(scope, node);
  for (const { name, args } of decorators) {
    const tag = await tagIn(scope, args[0]);
    const isCertain =
      /customElement$/i.test(name) || Boolean(tag && (await optionNode(scope, args[0], 'tag')));
    if (tag || isCertain) return [{ node, tag, isCertain }];
  }
  const commented = docOf(node)
    .tags.find(({ name }) => /^(?:tag|tagname|element|customElement)$/i.test(name))
    ?.text.split(/\s/)[0];
  const tag = TAG.test(commented ?? '') ? commented : await tagIn(scope, staticValue(node, TAG_FIELD));
  return tag || (decorators.length > 0 && baseOf(node)) ? [{ node, tag }] : [];
}

/** `customElements.define(tag, Class)`, any helper that gets those two, `Class.define(tag)` or `register(Class)`. */
async function ofCall(scope: TypeScope, call: ast.CallExpression): Promise<RegistrationSite[]> {
  const args = call.arguments.slice(0, 2).map(unwrap);
  const owner = ast.isPropertyAccessExpression(call.expression) ? call.expression.expression : undefined;
  const tags = await Promise.all(args.map((one) => tagIn(scope, one)));
  const tag = tags.find(Boolean);
  const others = args.filter((_, at) => !tags[at]);
  if (/\bcustomElements\??\.define$/.test(call.expression.getText()))
    return args[1] && args[1].getText() !== 'this'
      ? [{ node: args[1], tag, isCertain: tag !== undefined }]
      : [];
  // A call that is made for its effect, and is given a class, most often registers it.
  const isDefining =
    ast.isExpressionStatement(call.parent) || DEFINING.test((await invocationOf(scope, call)).name);
  const named = tag || isDefining ? [...others, ...(owner && others.length === 0 ? [owner] : [])] : [];
  return named.map((node) => ({ node, tag }));
}

const isClassLike = (node: ast.Node): boolean =>
  isClassNode(node) || (ast.isIdentifier(node) && /^\p{Lu}/u.test(node.text));

const mayRegister = (node: ast.Node): node is ast.CallExpression =>
  ast.isCallExpression(node) &&
  (DEFINING.test(node.expression.getText().replace(/^.*\./s, '')) ||
    (ast.isIdentifier(node.expression) && node.arguments.some(isClassLike)));

/** `{ 'my-tag': Class }`, for a loop to register. */
function ofTable(table: ast.ObjectLiteralExpression): RegistrationSite[] {
  return table.properties
    .filter(ast.isPropertyAssignment)
    .flatMap(({ name, initializer: node }) =>
      ast.isStringLiteral(name) && TAG.test(name.text) && isClassLike(node) ? { node, tag: name.text } : [],
    );
}

const ofTagMap = ({ members }: ast.InterfaceDeclaration): RegistrationSite[] =>
  members.flatMap((member) => {
    const tag = nameOf(member);
    const node = typeNodeOf(member);
    return tag && node && TAG.test(tag) ? { node, tag } : [];
  });

/** The classes that a file registers as elements, each once. A second file is the script whose declarations the first holds. */
export async function registrationsIn(scope: TypeScope, files: ast.SourceFile[]): Promise<Registration[]> {
  const isTagMap = (node: ast.Node): node is ast.InterfaceDeclaration =>
    ast.isInterfaceDeclaration(node) && node.name.text === 'HTMLElementTagNameMap';
  const lists = files.flatMap((file) => [
    ...findDescendants(file, isClassNode, /\bclass\b(?!=)/g).map((node) => ofClass(scope, node)),
    ...findDescendants(
      file,
      mayRegister,
      /\b(?:(?:safe)?[dD]efine|register)|[,(]\s*(?:class\b|\p{Lu})/gu,
    ).map((call) => ofCall(scope, call)),
    ...findDescendants(file, ast.isObjectLiteralExpression, /['"]\s*:\s*\p{Lu}/gu).map(ofTable),
    ...findDescendants(file, isTagMap, 'HTMLElementTagNameMap').map(ofTagMap),
  ]);
  const [declaring] = files;
  const found = (await Promise.all(lists)).flat().map(async (one): Promise<Registration> => {
    const { node, tag } = one;
    const name = ast.isIdentifier(node) ? node.text : ast.isClassDeclaration(node) ? nameOf(node) : undefined;
    const twin =
      node.getSourceFile() === declaring
        ? undefined
        : declaring?.statements.find((other) => isClassNode(other) && nameOf(other) === name);
    const isNameable = name !== undefined && (ast.isIdentifier(node) || ast.isSourceFile(node.parent));
    const local = isNameable ? name : `customElements.get(${JSON.stringify(tag ?? '')})`;
    return { ...one, type: await instanceAt(scope, twin ?? node), local };
  });
  const all = await Promise.all(found);
  const symbols = await Promise.all(all.map(({ type }) => type && symbolOfType(scope, type)));
  return [...groupBy(all, ({ tag }, at) => symbols[at] ?? tag).values()].map((same) => ({
    ...(same.find(({ tag }) => tag) ?? (same[0] as Registration)),
    isCertain: same.some(({ isCertain }) => isCertain),
  }));
}
