import * as React from 'react';
import type { Supplied } from '../../channel/messages.ts';
import type { Fields } from '../../reference/values.ts';

type Dispatcher = { useState: unknown; useEffect: unknown } | null | undefined;

/** React 19's and 18's. Read by a computed name, because a bundler would refuse the one that is missing. */
const internals = Object.entries(React).find(([name]) => /^__(?:CLIENT|SECRET)_INTERNALS/.test(name))?.[1] as
  { H?: Dispatcher; ReactCurrentDispatcher?: { current: Dispatcher } } | undefined;

/** Outside a render, all hooks are one function that throws. */
export function isReactRendering(): boolean {
  const dispatcher = internals?.H ?? internals?.ReactCurrentDispatcher?.current;
  return Boolean(dispatcher) && dispatcher?.useState !== dispatcher?.useEffect;
}

/** The props that what a story has rendered gives its component, other than the story's `args` as they are. */
export function suppliedProps(
  rendered: unknown,
  component: unknown,
  args: Fields,
  isSame: (left: unknown, right: unknown) => boolean,
): Supplied {
  const uses = (node: unknown): Fields[] => {
    if (Array.isArray(node)) return node.flatMap(uses);
    if (!React.isValidElement<Fields>(node)) return [];
    return node.type === component ? [node.props] : uses(node.props.children);
  };
  const all = uses(rendered);
  if (all.length === 0) return 'unknown';
  // An arg that is not passed on at all is the story's own business too.
  const names = new Set([...Object.keys(args), ...all.flatMap(Object.keys)]);
  return [...names].filter((name) => all.every((props) => !isSame(props[name], args[name])));
}
