import * as ast from 'typescript/ast';
import { followCall, followConstant, objectEntries, type CallScope } from '../checker/constants.ts';
import { declarationsOf } from '../checker/scope.ts';
import { nameOf } from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';
import { typeAt, type Entry } from './values.ts';

/** What the calls that make a prop do to it. Without an `override`, its default is as it is declared. */
export interface CallEffect {
  within: CallScope;
  override?: ast.Node | 'unknown';
}

const MOST_STEPS = 32;

/** Follows an object of props to where one of them is declared: `{ ...makeSizeProps({ size: 'large' }) }`. */
export async function callEffectOf(
  scope: TypeScope,
  entry: Entry,
  written: ast.Node,
  within: CallScope,
  steps = 0,
): Promise<CallEffect> {
  const next = (inner: ast.Node, inside = within): Promise<CallEffect> =>
    callEffectOf(scope, entry, inner, inside, steps + 1);
  const memberOf = async (node: ast.Node): Promise<ast.Node[] | undefined> => {
    const symbol = await (await typeAt(scope, await followConstant(within, node))).getProperty(entry.name);
    return symbol && declarationsOf(scope, symbol);
  };
  const node = await followConstant(within, written);
  if (steps > MOST_STEPS) return { within, override: 'unknown' };
  if (ast.isObjectLiteralExpression(node)) {
    for (const property of node.properties.toReversed()) {
      if (nameOf(property) === entry.name) break;
      if (ast.isSpreadAssignment(property) && (await memberOf(property.expression)))
        return next(property.expression);
    }
  }
  if (!ast.isCallExpression(node)) return { within };
  const followed = await followCall(within, node);
  if (followed && ast.isObjectLiteralExpression(followed.result))
    return next(followed.result, followed.within);

  // What the function does is not known. By custom, an object of the props' names holds their defaults.
  let source: ast.Node | undefined;
  let isDoubtful = false;
  for (const argument of node.arguments.toReversed()) {
    if ((await memberOf(argument))?.some((one) => entry.declarations.includes(one))) {
      source ??= argument;
      continue;
    }
    const { entries, isWhole } = await objectEntries(within, argument);
    const given = entries.get(entry.name);
    if (given) return { within, override: isWhole && !(await isOptions(within, given)) ? given : 'unknown' };
    const made = await typeAt(scope, node);
    const others = await Promise.all([...entries.keys()].map((key) => made.getProperty(key)));
    isDoubtful ||= !isWhole || !others.every(Boolean);
    if (!isWhole && (await memberOf(argument))) return { within, override: 'unknown' };
  }
  if (source) return next(source);
  if (isDoubtful) return { within, override: 'unknown' };
  if (followed && ast.isCallExpression(followed.result)) return next(followed.result, followed.within);
  return next(node.expression);
}

async function isOptions(within: CallScope, value: ast.Node): Promise<boolean> {
  const { entries } = await objectEntries(within, value);
  return entries.has('default') || entries.has('required');
}
