import * as ast from 'typescript/ast';
import {
  defaultOf,
  followCall,
  followConstant,
  functionBehind,
  objectEntries,
  type CallScope,
} from '../checker/constants.ts';
import { isFunctionNode, nameOf, onlyResult, unwrap } from '../checker/syntax.ts';

type Values = unknown[] | undefined;

const joined = (lists: Values[]): Values => (lists.every(Boolean) ? lists.flat() : undefined);

/** All that a validator accepts, where it only looks its value up in a list or compares it. */
export async function acceptedValues(outer: CallScope, written: ast.Node): Promise<Values> {
  const node = await followConstant(outer, written);
  const made = ast.isCallExpression(node) ? await followCall(outer, node) : undefined;
  const scope = made?.within ?? outer;
  const validator = await functionBehind(scope, made?.result ?? node);
  const statements = validator?.body && ast.isBlock(validator.body) ? validator.body.statements : [];
  const result =
    validator && statements.every((one) => !ast.isExpressionStatement(one)) && onlyResult(validator);
  const name = validator?.parameters[0] && nameOf(validator.parameters[0]);
  return result && name ? passing(scope, result, name) : undefined;
}

/** The values of `name` for which a test holds. */
async function passing(scope: CallScope, written: ast.Node, name: string): Promise<Values> {
  const test = await followConstant(scope, written);
  const isValue = (node: ast.Node | undefined): boolean =>
    node !== undefined && unwrap(node).getText() === name;
  const lookedUp = (given: ast.Node, methods: RegExp): Promise<Values> | undefined => {
    const call = unwrap(given);
    if (!ast.isCallExpression(call) || !ast.isPropertyAccessExpression(call.expression)) return undefined;
    const { expression: list, name: method } = call.expression;
    const [first] = call.arguments;
    const isMatch = method.text === 'some' ? first && comparesWith(first, name) : isValue(first);
    return methods.test(method.text) && isMatch ? itemsOf(scope, list) : undefined;
  };
  if (ast.isPrefixUnaryExpression(test)) {
    const operand = unwrap(test.operand);
    if (test.operator === ast.SyntaxKind.TildeToken) return lookedUp(operand, /^indexOf$/);
    if (isValue(operand)) return [''];
    return test.getText().startsWith('!!') && ast.isPrefixUnaryExpression(operand)
      ? passing(scope, operand.operand, name)
      : undefined;
  }
  if (!ast.isBinaryExpression(test)) return lookedUp(test, /^(?:includes|has|some)$/);
  const { left, right } = test;
  const operator = test.operatorToken.getText();
  if (operator === '||')
    return joined(await Promise.all([left, right].map((side) => passing(scope, side, name))));
  if (/^(?:!==?|>) -1$|^>= 0$/.test(`${operator} ${right.getText()}`)) return lookedUp(left, /^indexOf$/);
  if (operator === 'in') return isValue(left) ? keysOf(scope, right) : undefined;
  const other = isValue(left) ? right : isValue(right) ? left : undefined;
  return other && /^===?$/.test(operator) ? valuesOf(scope, [other]) : undefined;
}

/** `(item) => item === value` */
function comparesWith(callback: ast.Node, name: string): boolean {
  const result = isFunctionNode(callback) ? onlyResult(callback) : undefined;
  if (!result || !isFunctionNode(callback) || !ast.isBinaryExpression(result)) return false;
  const sides = [result.left, result.right].map((side) => side.getText());
  return (
    /^===?$/.test(result.operatorToken.getText()) &&
    sides.includes(name) &&
    sides.includes(callback.parameters[0]?.name.getText() ?? '')
  );
}

async function valuesOf(scope: CallScope, nodes: readonly ast.Node[]): Promise<Values> {
  const lists = nodes.map(async (node) => {
    if (ast.isSpreadElement(node)) return itemsOf(scope, node.expression);
    const given = await defaultOf(scope, node);
    return !given ? [] : 'value' in given ? [given.value] : undefined;
  });
  return joined(await Promise.all(lists));
}

async function keysOf(scope: CallScope, object: ast.Node): Promise<Values> {
  const { entries, isWhole } = await objectEntries(scope, object);
  return isWhole ? [...entries.keys()] : undefined;
}

/** Of an array, a `Set`, `Object.keys` or `Object.values`. */
async function itemsOf(scope: CallScope, written: ast.Node): Promise<Values> {
  const node = await followConstant(scope, written);
  if (ast.isArrayLiteralExpression(node)) return valuesOf(scope, node.elements);
  const [subject] = ast.isCallExpression(node) || ast.isNewExpression(node) ? (node.arguments ?? []) : [];
  const callee = subject && (node as ast.CallExpression).expression.getText();
  if (!subject) return undefined;
  if (callee === 'Set') return itemsOf(scope, subject);
  if (callee === 'Object.keys') return keysOf(scope, subject);
  const { entries, isWhole } = await objectEntries(scope, subject);
  return callee === 'Object.values' && isWhole ? valuesOf(scope, [...entries.values()]) : undefined;
}
