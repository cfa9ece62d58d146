import * as ast from 'typescript/ast';
import { isFunctionNode, topVariables, unwrap, writtenName } from '../../checker/syntax.ts';
import { onlyFixed, type DefaultExpressions, type DefaultsFinder } from './finder.ts';

/** `const size = props.size ?? 'md'` */
export const fallback: DefaultsFinder = (scope, { implementation: { body }, flow }) => {
  const found = (body && isFunctionNode(body) ? topVariables(body) : []).flatMap(
    ({ name, initializer }): DefaultExpressions => {
      if (
        !initializer ||
        !ast.isBinaryExpression(initializer) ||
        initializer.operatorToken.kind !== ast.SyntaxKind.QuestionQuestionToken
      )
        return [];
      const read = unwrap(initializer.left);
      const isProp =
        ast.isPropertyAccessExpression(read) &&
        read.name.text === writtenName(name) &&
        flow.holders.has(read.expression.getText());
      return isProp ? [[read.name.text, initializer.right]] : [];
    },
  );
  return onlyFixed(scope, found);
};
