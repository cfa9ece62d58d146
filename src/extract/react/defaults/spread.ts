import * as ast from 'typescript/ast';
import { nameOf } from '../../checker/syntax.ts';
import { entriesOf, onlyFixed, type DefaultExpressions, type DefaultsFinder } from './finder.ts';

/** `{ ...USUAL, size: 'md', ...props }` */
export const spread: DefaultsFinder = async (scope, { flow }) => {
  const lists = flow.merges
    .filter(({ call }) => !call)
    .map(async ({ before, taken }) => {
      const parts = before.map(async (part): Promise<DefaultExpressions> => {
        const name = ast.isObjectLiteralExpression(part.parent) ? nameOf(part) : undefined;
        if (name !== undefined)
          return onlyFixed(scope, [[name, ast.isPropertyAssignment(part) ? part.initializer : part]]);
        return entriesOf(scope, ast.isSpreadAssignment(part) ? part.expression : part);
      });
      return (await Promise.all(parts))
        .toReversed()
        .flat()
        .filter(([name]) => !taken.has(name));
    });
  return (await Promise.all(lists)).flat();
};
