import { baseOf, isClassNode, nameOf } from '../../checker/syntax.ts';
import { assignmentsIn } from '../implementation.ts';
import { entriesOf, type DefaultsFinder } from './finder.ts';

/** `Button.defaultProps = { … }`, with what is assigned to its fields later, else those of a base class. */
export const defaultProps: DefaultsFinder = async (
  scope,
  { implementation: { statics, trail, body }, defaultsBehind },
) => {
  const edits = trail.flatMap((node) => [
    ...(assignmentsIn(scope, node.getSourceFile()).get(`${nameOf(node)}.defaultProps`) ?? []),
  ]);
  const assigned = statics.get('defaultProps');
  const base = !assigned && body && isClassNode(body) ? baseOf(body) : undefined;
  return [...edits, ...(base ? await defaultsBehind([base.expression]) : await entriesOf(scope, assigned))];
};

export const classDefaultProps: DefaultsFinder = (scope, subject) =>
  subject.implementation.body && isClassNode(subject.implementation.body) ? defaultProps(scope, subject) : [];
