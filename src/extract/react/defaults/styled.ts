import * as ast from 'typescript/ast';
import { objectEntries } from '../../checker/constants.ts';
import { calleeName, unwrap } from '../../checker/syntax.ts';
import type { DefaultExpressions, DefaultsFinder } from './finder.ts';

/** `styled(Button)`: the defaults of `Button`, but for those that `attrs` sets. */
export const styled: DefaultsFinder = async (scope, { implementation: { trail }, defaultsBehind }) => {
  const set: DefaultExpressions = [];
  for (let node = trail.at(-1); node;) {
    if (ast.isCallExpression(node) && calleeName(node) === 'styled')
      return node.arguments[0] && !ast.isStringLiteral(node.arguments[0])
        ? [...set, ...(await defaultsBehind([unwrap(node.arguments[0])]))]
        : [];
    if (ast.isCallExpression(node) && calleeName(node) === 'attrs') {
      const { entries, isWhole } = await objectEntries(scope, node.arguments[0] ?? node);
      if (!isWhole) return [];
      set.push(...[...entries.keys()].map((name) => [name, undefined] as const));
    }
    node = ast.isTaggedTemplateExpression(node)
      ? unwrap(node.tag)
      : ast.isCallExpression(node) || ast.isPropertyAccessExpression(node)
        ? unwrap(node.expression)
        : undefined;
  }
  return [];
};
