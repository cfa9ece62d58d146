import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { groupBy } from '../../values/data.ts';
import { defaultOf, objectEntries, valueSymbol } from '../checker/constants.ts';
import { declaredTypeOf, remembered } from '../checker/scope.ts';
import { childrenOf, hasModifier, isClassNode, nameOf, onlyResult } from '../checker/syntax.ts';
import { isFromFramework, type TypeScope } from '../types/dialect.ts';

/** A call or a decorator, by the name under which its function is declared. */
export interface Invocation {
  name: string;
  isFrameworks: boolean;
  args: readonly ast.Node[];
}

export async function invocationOf(scope: TypeScope, expression: ast.Node): Promise<Invocation> {
  const call = ast.isCallExpression(expression) ? expression : undefined;
  const callee = call?.expression ?? expression;
  const symbol = await valueSymbol(scope, callee);
  const isNamed = symbol?.declarations.length && symbol.name !== 'default';
  return {
    name: isNamed ? symbol.name : callee.getText().replace(/^.*\./s, ''),
    isFrameworks: isFromFramework(scope, symbol),
    args: call?.arguments ?? [],
  };
}

export const decoratorsOf = remembered((scope: TypeScope, declaration: ast.Node): Promise<Invocation[]> => {
  const { modifiers = [] } = declaration as { modifiers?: readonly ast.Node[] };
  return Promise.all(
    modifiers.filter(ast.isDecorator).map(({ expression }) => invocationOf(scope, expression)),
  );
});

const isStatic = (member: ast.Node): boolean => hasModifier(member, ast.SyntaxKind.StaticKeyword);

const instancePartsOf = (owner: ast.Node): ast.Node[] =>
  childrenOf(owner).filter((one) => ast.isClassElement(one) && !isStatic(one));

/** By name, what classes declare of each member of an instance, in their order. */
export function membersByName(classes: ast.Node[]): Map<string | undefined, ast.Node[]> {
  return groupBy(classes.flatMap(instancePartsOf), nameOf);
}

export const staticMember = (owner: ast.Node, name: RegExp): ast.Node | undefined =>
  childrenOf(owner).find((one) => isStatic(one) && name.test(nameOf(one) ?? ''));

/** The expression of a class's own static field or getter. */
export function staticValue(owner: ast.Node, name: RegExp): ast.Node | undefined {
  const member = staticMember(owner, name);
  return member && (ast.isPropertyDeclaration(member) ? member.initializer : onlyResult(member));
}

/** What the constructors assign for certain, by name. The last one that runs wins, and a field runs before its own class's. */
export function initialValues(classes: ast.Node[]): Map<string, ast.Node> {
  const entries = classes.toReversed().flatMap((owner) => {
    const members = instancePartsOf(owner);
    const fields = members
      .filter(ast.isPropertyDeclaration)
      .flatMap((one) => (one.initializer ? [[nameOf(one) ?? '', one.initializer] as const] : []));
    const assigned = members
      .filter(ast.isConstructorDeclaration)
      .flatMap(({ body }) => (body && ast.isBlock(body) ? [...body.statements] : []))
      .filter(ast.isExpressionStatement)
      .flatMap(({ expression: one }) => {
        if (!ast.isBinaryExpression(one) || one.operatorToken.getText() !== '=') return [];
        const name = /^this\.([\w$]+)$/.exec(one.left.getText())?.[1];
        return name ? [[name, one.right] as const] : [];
      });
    return [...fields, ...assigned];
  });
  return new Map(entries);
}

/** The type of an instance, from its class, or from an expression or a type that leads to one. */
export async function instanceAt(scope: TypeScope, node: ast.Node): Promise<Type | undefined> {
  const { checker } = scope;
  if (ast.isTypeNode(node)) return checker.getTypeFromTypeNode(node);
  const symbol = isClassNode(node) ? await checker.getSymbolOfNode(node) : undefined;
  if (symbol) return declaredTypeOf(scope, symbol);
  const [signature] = (await (await checker.getTypeAtLocation(node))?.getConstructSignatures()) ?? [];
  return signature?.getReturnType();
}

const entriesOf = remembered((scope, options: ast.Node) => objectEntries(scope, options));

/** The expression that an option of a decorator or a call has. */
export async function optionNode(
  scope: TypeScope,
  options: ast.Node | undefined,
  name: string,
): Promise<ast.Node | undefined> {
  return options && (await entriesOf(scope, options)).entries.get(name);
}

/** The value of an expression where the code fixes it. */
export async function fixedValue(scope: TypeScope, node: ast.Node | undefined): Promise<unknown> {
  const given = node && (await defaultOf(scope, node));
  return given && 'value' in given ? given.value : undefined;
}

export const optionIn = async (
  scope: TypeScope,
  options: ast.Node | undefined,
  name: string,
): Promise<unknown> => fixedValue(scope, await optionNode(scope, options, name));
