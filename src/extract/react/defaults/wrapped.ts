import * as ast from 'typescript/ast';
import { findDescendants, isFunctionNode, nameOf, unwrap } from '../../checker/syntax.ts';
import type { Holder, PropsFlow } from '../props-flow.ts';
import { onlyFixed, type DefaultsFinder } from './finder.ts';

const isTag = (node: ast.Node): node is ast.JsxOpeningElement | ast.JsxSelfClosingElement =>
  ast.isJsxOpeningElement(node) || ast.isJsxSelfClosingElement(node);

/** `<Ferry lights="dim" {...rest} />`: what stands before the spread, then the defaults of the component that gets it. */
export const wrapped: DefaultsFinder = async (scope, { implementation: { body }, flow, defaultsBehind }) => {
  const passed = body && passedOn(body, flow);
  if (!passed) return [];
  const inner = /^[a-z][\w-]*$/.test(passed.tag.getText()) ? [] : await defaultsBehind([passed.tag]);
  return onlyFixed(scope, [...passed.before, ...inner.filter(([name]) => passed.reaches(name))]);
};

interface Passed {
  tag: ast.Node;
  /** The attributes that the props can replace. */
  before: [string, ast.Node | undefined][];
  /** Whether a prop gets to the element as the caller gave it. */
  reaches(name: string): boolean;
}

/** The one element that a function spreads its props on. With two, a default could be either's. */
export function passedOn(body: ast.Node, { holders, destructured }: PropsFlow): Passed | undefined {
  const holderOf = (node: ast.Node): Holder | undefined =>
    ast.isJsxSpreadAttribute(node) && !isRebound(unwrap(node.expression), body)
      ? holders.get(unwrap(node.expression).getText())
      : undefined;
  const [element, ...others] =
    holders.size > 0
      ? findDescendants(body, isTag, '...').filter(({ attributes }) => attributes.properties.some(holderOf))
      : [];
  if (!element || others.length > 0) return undefined;
  const attributes = [...element.attributes.properties];
  const at = attributes.findIndex(holderOf);
  const { taken } = holderOf(attributes[at] as ast.Node) as Holder;
  // Another spread may hold anything.
  if (attributes.some((attribute, index) => index !== at && ast.isJsxSpreadAttribute(attribute)))
    return undefined;
  const valueOf = (attribute: ast.Node): ast.Node | undefined => {
    const { initializer = attribute } = attribute as ast.JsxAttribute;
    return ast.isJsxExpression(initializer) ? initializer.expression : initializer;
  };
  const written = new Map(
    attributes.flatMap((attribute, index) =>
      index === at ? [] : [[nameOf(attribute) ?? '', index] as const],
    ),
  );
  return {
    tag: element.tagName,
    before: [...written]
      .filter(([name, index]) => index < at && !taken.has(name))
      .map(([name, index]) => [name, valueOf(attributes[index] as ast.Node)]),
    reaches(name) {
      const attribute = attributes[written.get(name) ?? -1];
      return attribute
        ? taken.has(name) && valueOf(attribute)?.getText() === destructured.get(name)?.local
        : !taken.has(name);
    },
  };
}

const isBinding = (node: ast.Node): node is ast.Node =>
  ast.isParameterDeclaration(node) || ast.isBindingElement(node) || ast.isVariableDeclaration(node);

/** Whether a name holds something else where it is used: it is assigned to, or a function inside has its own. */
function isRebound(use: ast.Node, body: ast.Node): boolean {
  if (!ast.isIdentifier(use)) return false;
  for (let around = use.parent; around && around !== body; around = around.parent) {
    const isInner = isFunctionNode(around) && nameOf(around) !== 'render';
    if (isInner && findDescendants(around, isBinding, use.text).some((node) => nameOf(node) === use.text))
      return true;
  }
  return findDescendants(body, ast.isBinaryExpression, use.text).some(
    ({ left, operatorToken }) =>
      operatorToken.kind === ast.SyntaxKind.EqualsToken && left.getText() === use.text,
  );
}
