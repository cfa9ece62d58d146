import type { Node } from 'typescript/ast';
import { defaultOf } from '../../checker/constants.ts';
import type { Scope } from '../../checker/scope.ts';
import type { Default } from '../../project/literals.ts';
import type { Implementation } from '../implementation.ts';
import { classDefaultProps, defaultProps } from './default-props.ts';
import { destructuring } from './destructuring.ts';
import type { DefaultsFinder } from './finder.ts';

/** The first to name a prop wins. React applies a class's `defaultProps` first, and since 19 ignores a function's. */
const FINDERS: DefaultsFinder[] = [classDefaultProps, destructuring, defaultProps];

export async function defaultsOf(
  scope: Scope,
  implementation: Implementation,
): Promise<Map<string, Default>> {
  const expressions = new Map<string, Node>();
  for (const found of await Promise.all(FINDERS.map((find) => find(scope, implementation))))
    for (const [name, node] of found) if (!expressions.has(name)) expressions.set(name, node);
  const defaults = await Promise.all(
    [...expressions].map(async ([name, node]) => [name, await defaultOf(scope, node)] as const),
  );
  return new Map(defaults.flatMap(([name, given]) => (given ? [[name, given]] : [])));
}
