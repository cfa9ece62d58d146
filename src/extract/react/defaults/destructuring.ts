import * as ast from 'typescript/ast';
import { isClassNode, isFunctionNode, nameOf, unwrap, writtenName } from '../../checker/syntax.ts';
import type { Implementation } from '../implementation.ts';
import type { DefaultsFinder } from './finder.ts';

/** The props that a component destructures, each with its default's expression if it has one. */
export function destructuredProps({ body }: Implementation): Map<string, ast.Node | undefined> {
  const props = new Map<string, ast.Node | undefined>();
  const read = (parameter: ast.Node | undefined, block: ast.Node | undefined, holders: Set<string>): void => {
    const bind = (target: ast.Node): void => {
      if (ast.isIdentifier(target)) holders.add(target.text);
      if (!ast.isObjectBindingPattern(target)) return;
      for (const element of target.elements) {
        const name = writtenName(element.propertyName ?? element.name);
        const isComputed =
          element.propertyName && ast.isComputedPropertyName(element.propertyName) && name === undefined;
        if (element.dotDotDotToken && element.name) bind(element.name);
        else if (name !== undefined && !isComputed && !props.get(name)) props.set(name, element.initializer);
      }
    };
    if (parameter) bind(parameter);
    // Only the top level: a default inside a branch or a closure is not the component's.
    for (const statement of block && ast.isBlock(block) ? block.statements : []) {
      for (const { name, initializer } of ast.isVariableStatement(statement)
        ? statement.declarationList.declarations
        : []) {
        if (initializer && holders.has(unwrap(initializer).getText())) bind(name);
      }
    }
  };
  if (body && isFunctionNode(body)) read(body.parameters[0]?.name, body.body, new Set());
  const render =
    body && isClassNode(body) ? body.members.find((member) => nameOf(member) === 'render') : undefined;
  if (render && isFunctionNode(render)) read(undefined, render.body, new Set(['this.props']));
  return props;
}

/** `({ size = 'md' }) => …` */
export const destructuring: DefaultsFinder = (_, implementation) =>
  [...destructuredProps(implementation)].flatMap(([name, node]) => (node ? [[name, node] as const] : []));
