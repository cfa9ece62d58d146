import type { JSXAttribute, JSXElement, Node } from '@babel/types';
import type { Fields } from '../values/data.ts';
import { bare, keyOf, type Source } from './source.ts';
import { namesOf } from './subjects.ts';

/** The tag of a component's element. Nothing for a host's, or a fragment. */
export function tagOf(node: Node): string | undefined {
  const tag = node.type === 'JSXElement' ? namesOf(node.openingElement.name)?.join('.') : undefined;
  return tag && !/^[a-z][^.]*$|^(?:React\.)?Fragment$/.test(tag) ? tag : undefined;
}

export const nameOfAttribute = ({ name }: JSXAttribute): string =>
  name.type === 'JSXIdentifier' ? name.name : `${name.namespace.name}:${name.name.name}`;

export const attributesOf = ({ openingElement }: JSXElement): JSXAttribute[] =>
  openingElement.attributes.filter((one) => one.type === 'JSXAttribute');

export const spreadsOf = ({ openingElement }: JSXElement): Node[] =>
  openingElement.attributes.flatMap((one) => (one.type === 'JSXSpreadAttribute' ? one.argument : []));

/** A child or an attribute's value, without its braces. */
export const unbraced = (node: Node): Node =>
  node.type === 'JSXExpressionContainer' ? node.expression : node;

/** The children that a compiler passes on: no comment, and no white space that only breaks a line. */
export const passedChildren = ({ children }: JSXElement): Node[] =>
  children.filter((child) =>
    child.type === 'JSXText'
      ? !/^[ \t]*(?:\r?\n[ \t]*)+$/.test(child.value)
      : unbraced(child).type !== 'JSXEmptyExpression',
  );

/** A child's text, without the spaces around it. */
export function textOf(child: Node): string {
  const text =
    child.type === 'JSXText'
      ? child.value.replace(/[ \t]*(?:\r?\n[ \t]*)+/g, ' ')
      : literalOf(unbraced(child));
  return typeof text === 'string' ? text.replace(/^ +| +$/g, '') : '';
}

/** The children that are text, by the name of their row: `children` for the only one, else `children.2`. */
export function textChildren(element: JSXElement): Map<string, { child: Node; index: number }> {
  const texts = passedChildren(element).flatMap((child, index) => (textOf(child) ? { child, index } : []));
  return new Map(texts.map((text) => [texts.length === 1 ? 'children' : `children.${text.index}`, text]));
}

/** The JSON that an expression spells out. Nothing for any other. */
export function literalOf(written: Node): unknown {
  const node = bare(written);
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BooleanLiteral':
      return node.value;
    case 'NullLiteral':
      return null;
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
    case 'UnaryExpression':
      return node.operator === '-' && node.argument.type === 'NumericLiteral'
        ? -node.argument.value
        : undefined;
    case 'ArrayExpression': {
      const items = node.elements.map((item) => (item ? literalOf(item) : undefined));
      return items.includes(undefined) ? undefined : items;
    }
    case 'ObjectExpression': {
      const fields = node.properties.map((member) => [
        keyOf(member),
        member.type === 'ObjectProperty' ? literalOf(member.value) : undefined,
      ]);
      return fields.flat().includes(undefined) ? undefined : (Object.fromEntries(fields) as Fields);
    }
    default:
      return undefined;
  }
}

/** A node's code on one line. */
export const oneLine = (source: Source, node: Node): string => source.of(node).replace(/\s+/g, ' ');

/** Its own texts, and those of the host elements inside it. */
export const labelOf = (element: JSXElement): string =>
  element.children
    .map((child) => (child.type === 'JSXElement' && !tagOf(child) ? labelOf(child) : textOf(child)))
    .filter(Boolean)
    .join(' ');
