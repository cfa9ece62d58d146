import type { Node } from 'typescript/ast';
import { calleeName, writtenName } from '../../checker/syntax.ts';
import { entriesOf, type DefaultExpressions, type DefaultsFinder } from './finder.ts';

/** `useProps('Button', defaultProps, props)`, `mergeProps({ size: 'md' }, props)`: a helper whose source is not at hand. */
export const helper: DefaultsFinder = async (scope, { flow }) => {
  const lists = flow.merges.map(async ({ call, before, after, taken }): Promise<DefaultExpressions> => {
    if (!call) return [];
    // What comes after the props is written over them, unless a name says otherwise.
    const isNamed = (node: Node): boolean => /default/i.test(calleeName(call) + (writtenName(node) ?? ''));
    const merges = /props|merge|assign/i.test(calleeName(call));
    const objects = [
      ...before.filter((node) => merges || isNamed(node)).toReversed(),
      ...after.filter(isNamed),
    ];
    return (await Promise.all(objects.map((node) => entriesOf(scope, node))))
      .flat()
      .filter(([name]) => !taken.has(name));
  });
  return (await Promise.all(lists)).flat();
};
