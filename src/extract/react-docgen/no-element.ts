import type { NodePath } from 'react-docgen';
import { isComponentName } from '../draft/engine.ts';
import { child, sourceText } from './values.ts';

const PASSES_ON = /\b(?:children|createPortal)\b/;

/** A component that makes no element of its own: it returns its children in some way, or `null`. */
export function rendersNoElement(path: NodePath): boolean {
  if (!path.isFunction() || path.node.params.length > 2) return false;
  const { id } = (path.parentPath.isVariableDeclarator() ? path.parent : path.node) as {
    id?: { name?: string } | null;
  };
  if (id?.name && !isComponentName(id.name)) return false;
  const results = returnedBy(path).flatMap(outcomesOf);
  const renders = (result: NodePath): boolean =>
    result.isNullLiteral() ||
    (!result.isObjectExpression() &&
      !result.isFunction() &&
      PASSES_ON.test(sourceText(result) + ' ' + keyBehind(result)));
  return results.some(renders) && results.every((result) => renders(result) || isPropOrNothing(result));
}

function returnedBy(definition: NodePath): NodePath[] {
  const body = child(definition, 'body');
  if (!body.isBlockStatement()) return [body];
  const results: NodePath[] = [];
  body.traverse({
    Function: (inner) => inner.skip(),
    ReturnStatement: (statement) =>
      void (statement.node.argument && results.push(child(statement, 'argument'))),
  });
  return results;
}

function outcomesOf(result: NodePath): NodePath[] {
  if (result.isConditionalExpression())
    return ['consequent', 'alternate'].flatMap((key) => outcomesOf(child(result, key)));
  if (!result.isLogicalExpression()) return [result];
  return (result.node.operator === '&&' ? ['right'] : ['left', 'right']).flatMap((key) =>
    outcomesOf(child(result, key)),
  );
}

/** What a variable is made from, as in `{ children: content }` or `const only = Children.only(children)`. */
function keyBehind(result: NodePath): string {
  const binding = result.isIdentifier() ? result.scope.getBinding(result.node.name) : undefined;
  const declaration =
    binding?.kind === 'param'
      ? binding.path.getBindingIdentifierPaths()[binding.identifier.name]?.parentPath
      : binding?.path;
  return declaration ? sourceText(declaration) : '';
}

/** `fallback`, `props.fallback`, `render()`, `false` or `undefined`. */
function isPropOrNothing(result: NodePath): boolean {
  const inner = ['callee', 'object'].map((key) => child(result, key)).find(({ node }) => node);
  if (inner) return isPropOrNothing(inner);
  return result.isIdentifier() || result.isBooleanLiteral({ value: false });
}
