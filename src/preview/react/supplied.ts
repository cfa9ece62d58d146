import { isValidElement } from 'react';
import type { SuppliedProps } from '../../channel/messages.ts';
import type { Fields } from '../../values/data.ts';
import { originalOf } from '../../values/originals.ts';

/** The props that what a story has rendered gives its component, other than the story's `args` as they are. */
export function suppliedProps(rendered: unknown, component: unknown, args: Fields): SuppliedProps {
  const uses = (node: unknown): Fields[] => {
    if (Array.isArray(node)) return node.flatMap(uses);
    if (!isValidElement<Fields>(node)) return [];
    return node.type === component ? [node.props] : uses(node.props.children);
  };
  const all = uses(rendered);
  if (all.length === 0) return 'unknown';
  // An arg that is not passed on at all is the story's own business too.
  const names = new Set([...Object.keys(args), ...all.flatMap(Object.keys)]);
  return [...names].filter((name) =>
    all.every((props) => !Object.is(originalOf(props[name]), originalOf(args[name]))),
  );
}
