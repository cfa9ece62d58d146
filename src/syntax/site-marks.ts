import { hash } from 'node:crypto';
import type { Node } from '@babel/types';
import { attributesOf, labelOf, nameOfAttribute, oneLine, tagOf } from './jsx.ts';
import { childrenOf, keyOf, Source } from './source.ts';

const TELLING = /^(?:key|id|value|name|label|title|href|to|aria-label|data-testid)$/;

/** Links hold these, so neither this nor what `marksOf` gives it may change. */
const hashOf = (...parts: unknown[]): string => hash('sha1', JSON.stringify(parts), 'base64url').slice(0, 8);

/** What says which element, field or item a node is, while the rest of it changes. */
function identityOf(source: Source, node: Node, parent: Node): unknown {
  if (node.type === 'JSXElement' && tagOf(node)) {
    const telling = attributesOf(node).filter((one) => TELLING.test(nameOfAttribute(one)));
    return [tagOf(node), labelOf(node), telling.map((one) => codeOnly(source, one)).toSorted()];
  }
  if (node.type === 'JSXAttribute') return nameOfAttribute(node);
  if (node.type !== 'ObjectExpression' || parent.type !== 'ArrayExpression') return keyOf(node);
  return node.properties.flatMap((member) =>
    member.type === 'ObjectProperty' && member.value.type === 'StringLiteral' ? member.value.value : [],
  );
}

/** Without what a formatter changes. */
const codeOnly = (source: Source, node: Node): string => source.of(node).replace(/[\s'",;()]/g, '');

/**
 * Four marks for each element: its place in a statement that has not changed at all; and, within what
 * is around it, its whole code, its attributes, and its identity.
 */
export function marksOf(source: Source, wanted: ReadonlyMap<Node, number>): Map<Node, string[]> {
  const marks = new Map<Node, string[]>();
  for (const statement of source.program.body) {
    let whole = '';
    let count = 0;
    const visit = (node: Node, parent: Node, outer: unknown[]): void => {
      const identity = identityOf(source, node, parent);
      const around = identity === undefined ? outer : [...outer, identity];
      count += Number(node.type === 'JSXElement');
      if (wanted.has(node) && node.type === 'JSXElement')
        marks.set(node, [
          hashOf((whole ||= hashOf(oneLine(source, statement))), count),
          hashOf(around, codeOnly(source, node)),
          hashOf(around, codeOnly(source, node.openingElement), ''),
          hashOf(around),
        ]);
      for (const child of childrenOf(node)) visit(child, node, around);
    };
    visit(statement, source.program, []);
  }
  return marks;
}
