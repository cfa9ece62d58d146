import * as ast from 'typescript/ast';
import { followConstant } from '../../checker/constants.ts';
import type { Scope } from '../../checker/scope.ts';
import { findDescendants, isFunctionNode, nameOf, unwrap } from '../../checker/syntax.ts';
import type { PropsFlow } from '../props-flow.ts';
import { entriesOf, type DefaultExpressions, type DefaultsFinder } from './finder.ts';

/** The `defaultVariants` of a recipe that the component is made from or calls: cva, tailwind-variants, Stitches, Chakra. */
export const variants: DefaultsFinder = async (scope, { implementation: { trail, body }, flow, entries }) => {
  const isVariant = (node: ast.Node): boolean =>
    ast.isObjectLiteralExpression(node.parent) && nameOf(node.parent.parent) === 'variants';
  // Following every call would cost each component requests, and most have no recipe.
  const isMentioned = trail.some((node) => /variants\b/i.test(node.getSourceFile().text));
  if (!isMentioned && ![...entries.values()].flat().some(isVariant)) return [];
  const made = trail.filter(ast.isCallExpression).map((call) => defaultVariants(scope, call, 0));
  const called = (body ? findDescendants(body, ast.isCallExpression) : []).map(async (call) => {
    const isGiven = call.arguments[0] && givenBy(flow, unwrap(call.arguments[0]));
    const recipe =
      isGiven && ast.isIdentifier(call.expression) ? await followConstant(scope, call.expression) : undefined;
    return isGiven && recipe
      ? (await defaultVariants(scope, recipe, 0)).filter(([name]) => isGiven(name))
      : [];
  });
  return (await Promise.all([...made, ...called])).flat();
};

/** Which props an argument passes on as they are. Nothing, where it passes none. */
function givenBy(
  { holders, destructured }: PropsFlow,
  argument: ast.Node,
): ((name: string) => boolean) | undefined {
  const parts = ast.isObjectLiteralExpression(argument) ? [...argument.properties] : [];
  const whole = [
    argument,
    ...parts.filter(ast.isSpreadAssignment).map(({ expression }) => expression),
  ].flatMap((node) => (ast.isIdentifier(node) && holders.get(node.text)) || []);
  if (whole.length + parts.length === 0) return undefined;
  return (name) => {
    const part = parts.findLast((candidate) => nameOf(candidate) === name);
    if (!part) return whole.some(({ taken }) => !taken.has(name));
    const value = ast.isPropertyAssignment(part) ? unwrap(part.initializer).getText() : name;
    return (
      value === destructured.get(name)?.local ||
      [...holders.keys()].some((holder) => value === `${holder}.${name}`)
    );
  };
}

async function defaultVariants(scope: Scope, recipe: ast.Node, depth: number): Promise<DefaultExpressions> {
  if (!ast.isCallExpression(recipe) || depth > 4) return [];
  const configs = await Promise.all(
    recipe.arguments.filter((node) => !isFunctionNode(node)).map((node) => entriesOf(scope, node)),
  );
  const config = new Map(configs.flat());
  const extended = config.get('extend');
  const above = extended
    ? await defaultVariants(scope, await followConstant(scope, extended), depth + 1)
    : [];
  return [...(await entriesOf(scope, config.get('defaultVariants'))), ...above];
}
