import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol } from 'typescript/async';
import { isLiteral, type Default } from '../project/literals.ts';
import { isBuiltIn } from './built-ins.ts';
import { declarationsOf, followAlias, remembered, symbolAt, typeOfSymbol, type Scope } from './scope.ts';
import {
  isFunctionNode,
  nameOf,
  onlyResult,
  sourceText,
  unwrap,
  writtenName,
  type FunctionNode,
} from './syntax.ts';

const MOST_HOPS = 16;

type Fixed = { value: unknown } | undefined;

/** A scope inside the functions that some calls lead to, with what each parameter was given. */
export interface CallScope extends Scope {
  given?: ReadonlyMap<ast.Node, ast.Node | undefined>;
}

/** The symbol that a name, a `a.b` or a shorthand `{ a }` stands for. */
export async function valueSymbol(scope: Scope, node: ast.Node): Promise<Symbol | undefined> {
  if (ast.isShorthandPropertyAssignment(node)) {
    const symbol = await scope.checker.getShorthandAssignmentValueSymbol(node);
    return symbol && followAlias(scope, symbol);
  }
  return ast.isIdentifier(node) || ast.isPropertyAccessExpression(node) ? symbolAt(scope, node) : undefined;
}

/** The expression that constants lead to. It is the node itself where there is none to follow. */
export async function followConstant(scope: CallScope, written: ast.Node, hops = 0): Promise<ast.Node> {
  const node = unwrap(written);
  if (hops > MOST_HOPS) return node;
  if (ast.isCallExpression(node) && node.arguments[0] && node.expression.getText() === 'Object.freeze') {
    return followConstant(scope, node.arguments[0], hops + 1);
  }
  if (scope.given && ast.isBinaryExpression(node) && /^(?:\?\?|\|\|)$/.test(node.operatorToken.getText())) {
    const isAbsent = await isLeftOut(scope, node.left, hops + 1);
    const left = isAbsent ? undefined : await evaluate(scope, node.left, hops + 1);
    const isTaken = node.operatorToken.getText() === '??' ? left?.value !== null : left?.value;
    if (isAbsent || left) return followConstant(scope, left && isTaken ? node.left : node.right, hops + 1);
  }
  if (ast.isPropertyAccessExpression(node) || ast.isElementAccessExpression(node)) {
    const key = ast.isPropertyAccessExpression(node)
      ? node.name.text
      : !ast.isIdentifier(node.argumentExpression) && writtenName(node.argumentExpression);
    const field = key && (await fieldOf(scope, node.expression, key, hops + 1));
    if (field) return followConstant(scope, field, hops + 1);
  }
  const symbol = await valueSymbol(scope, node);
  const [declaration] = symbol && !isBuiltIn(symbol) ? await declarationsOf(scope, symbol) : [];
  const value =
    declaration &&
    (ast.isBindingElement(declaration)
      ? await boundValue(scope, declaration, hops + 1)
      : constantValue(scope, declaration));
  return value ? followConstant(scope, value, hops + 1) : node;
}

/** A parameter that its call leaves out, or a field that a constant object lacks. */
async function isLeftOut(scope: CallScope, written: ast.Node, hops: number): Promise<boolean> {
  const node = await followConstant(scope, written, hops);
  if (ast.isPropertyAccessExpression(node)) {
    const { entries, isWhole } = await objectEntries(scope, node.expression, hops + 1);
    return isWhole ? !entries.has(node.name.text) : isLeftOut(scope, node.expression, hops + 1);
  }
  const symbol = ast.isIdentifier(node) ? await valueSymbol(scope, node) : undefined;
  const [declaration] = symbol ? await declarationsOf(scope, symbol) : [];
  return sourceText(node) === 'undefined' || Boolean(declaration && scope.given?.has(declaration));
}

/** The function that an expression is, or names. */
export async function functionBehind(scope: CallScope, written: ast.Node): Promise<FunctionNode | undefined> {
  const node = await followConstant(scope, written);
  const symbol = await valueSymbol(scope, node);
  const declarations = symbol && !isBuiltIn(symbol) ? await declarationsOf(scope, symbol) : [node];
  return declarations.filter(isFunctionNode).find(({ body }) => body);
}

/** What a call returns, where its function only declares constants and returns once, and the scope in which to read that. */
export async function followCall(
  scope: CallScope,
  call: ast.CallExpression,
): Promise<{ result: ast.Node; within: CallScope } | undefined> {
  const callee = await functionBehind(scope, call.expression);
  const statements = callee?.body && ast.isBlock(callee.body) ? callee.body.statements : [];
  const isPlain = statements.every((one) => ast.isVariableStatement(one) || ast.isReturnStatement(one));
  const result =
    callee && isPlain && !call.arguments.some(ast.isSpreadElement) ? onlyResult(callee) : undefined;
  if (!callee || !result || callee.parameters.some((one) => scope.given?.has(one) || one.dotDotDotToken))
    return undefined;
  const given = callee.parameters.map((one, at) => [one, call.arguments[at] ?? one.initializer] as const);
  const within = { ...scope, given: new Map([...(scope.given ?? []), ...given]) };
  return { result: await followConstant(within, result), within };
}

/** A field of a constant object, or an item of a constant array. */
async function fieldOf(
  scope: Scope,
  written: ast.Node,
  key: string,
  hops: number,
): Promise<ast.Node | undefined> {
  const owner = await followConstant(scope, written, hops);
  if (ast.isArrayLiteralExpression(owner))
    return owner.elements.some(ast.isSpreadElement) ? undefined : owner.elements[Number(key)];
  return ast.isObjectLiteralExpression(owner)
    ? (await objectEntries(scope, owner, hops)).entries.get(key)
    : undefined;
}

/** What `const { a } = CONSTANT` or `const [a] = CONSTANT` binds. */
async function boundValue(
  scope: CallScope,
  element: ast.BindingElement,
  hops: number,
): Promise<ast.Node | undefined> {
  const pattern = element.parent as ast.ObjectBindingPattern | ast.ArrayBindingPattern;
  const key = ast.isArrayBindingPattern(pattern)
    ? String(pattern.elements.indexOf(element))
    : writtenName(element.propertyName ?? element.name);
  const owner = ast.isBindingElement(pattern.parent)
    ? await boundValue(scope, pattern.parent, hops)
    : constantValue(scope, pattern.parent);
  if (!owner || key === undefined || element.dotDotDotToken) return undefined;
  const field = await fieldOf(scope, owner, key, hops);
  return field ?? ((await objectEntries(scope, owner, hops)).isWhole ? element.initializer : undefined);
}

function constantValue({ given }: CallScope, declaration: ast.Node): ast.Node | undefined {
  if (given?.has(declaration)) return given.get(declaration);
  if (ast.isVariableDeclaration(declaration))
    return declaration.parent.flags & ast.NodeFlags.Const ? declaration.initializer : undefined;
  if (ast.isExportAssignment(declaration)) return declaration.expression;
  if (ast.isBinaryExpression(declaration)) return declaration.right;
  const isStatic =
    ast.isPropertyDeclaration(declaration) &&
    declaration.modifiers?.some(({ kind }) => kind === ast.SyntaxKind.StaticKeyword);
  return isStatic ? declaration.initializer : undefined;
}

/** An object literal's fields, with its spreads followed as far as they are constants. */
export async function objectEntries(
  scope: Scope,
  written: ast.Node,
  hops = 0,
): Promise<{ entries: Map<string, ast.Node>; isWhole: boolean }> {
  const node = await followConstant(scope, written, hops);
  const entries = new Map<string, ast.Node>();
  if (!ast.isObjectLiteralExpression(node) || hops > MOST_HOPS) return { entries, isWhole: false };
  let isWhole = true;
  for (const property of node.properties) {
    const name = nameOf(property) ?? (await computedName(scope, property, hops));
    const spread = ast.isSpreadAssignment(property)
      ? await objectEntries(scope, property.expression, hops + 1)
      : undefined;
    for (const [key, value] of spread?.entries ?? []) entries.set(key, value);
    if (name !== undefined)
      entries.set(name, ast.isPropertyAssignment(property) ? property.initializer : property);
    isWhole &&= spread?.isWhole ?? name !== undefined;
  }
  return { entries, isWhole };
}

async function computedName(scope: Scope, property: ast.Node, hops: number): Promise<string | undefined> {
  const { name } = property as { name?: ast.Node };
  const key =
    name && ast.isComputedPropertyName(name) ? await evaluate(scope, name.expression, hops + 1) : undefined;
  return isLiteral(key?.value) ? String(key.value) : undefined;
}

export const defaultOf = remembered(async (scope, node: ast.Node): Promise<Default | undefined> => {
  const source = sourceText(node);
  return sourceText(unwrap(node)) === 'undefined'
    ? undefined
    : ((await evaluate(scope, node, 0)) ?? { source });
});

async function evaluate(scope: Scope, written: ast.Node, hops: number): Promise<Fixed> {
  const node = await followConstant(scope, written, hops);
  if (hops > MOST_HOPS) return undefined;
  if (ast.isStringLiteral(node) || ast.isNoSubstitutionTemplateLiteral(node)) return { value: node.text };
  if (ast.isNumericLiteral(node))
    return Number.isFinite(Number(node.text)) ? { value: Number(node.text) } : undefined;
  // An attribute without a value is `true`.
  if (node.kind === ast.SyntaxKind.TrueKeyword || ast.isJsxAttribute(node)) return { value: true };
  if (node.kind === ast.SyntaxKind.FalseKeyword) return { value: false };
  if (node.kind === ast.SyntaxKind.NullKeyword) return { value: null };
  if (ast.isPrefixUnaryExpression(node) && node.operator === ast.SyntaxKind.MinusToken) {
    const operand = (await evaluate(scope, node.operand, hops + 1))?.value;
    return typeof operand === 'number' ? { value: 0 - operand } : undefined;
  }
  if (ast.isArrayLiteralExpression(node)) {
    const items = node.elements.map(async (element) => {
      const item = await evaluate(
        scope,
        ast.isSpreadElement(element) ? element.expression : element,
        hops + 1,
      );
      if (!ast.isSpreadElement(element)) return item && [item.value];
      return Array.isArray(item?.value) ? (item.value as unknown[]) : undefined;
    });
    const lists = await Promise.all(items);
    return lists.every(Boolean) ? { value: lists.flat() } : undefined;
  }
  if (ast.isObjectLiteralExpression(node)) {
    const { entries, isWhole } = await objectEntries(scope, node, hops + 1);
    const fields = await Promise.all(
      [...entries].map(async ([key, value]) => [key, await evaluate(scope, value, hops + 1)] as const),
    );
    const isFixed = isWhole && fields.every(([, field]) => field);
    return isFixed
      ? { value: Object.fromEntries(fields.map(([key, field]) => [key, field?.value])) }
      : undefined;
  }
  // An enum's member, or a constant that a `.d.ts` declares by its type.
  const symbol = await valueSymbol(scope, node);
  const type =
    symbol && symbol.flags & (SymbolFlags.EnumMember | SymbolFlags.Variable | SymbolFlags.Property)
      ? await typeOfSymbol(scope, symbol)
      : undefined;
  return type?.isLiteralType() && isLiteral(type.value) ? { value: type.value } : undefined;
}
