import { objectEntries } from '../../checker/constants.ts';
import { isClassNode } from '../../checker/syntax.ts';
import type { DefaultsFinder } from './finder.ts';

/** `Button.defaultProps = { … }` */
export const defaultProps: DefaultsFinder = async (scope, { statics }) => {
  const assigned = statics.get('defaultProps');
  return assigned ? (await objectEntries(scope, assigned)).entries : [];
};

export const classDefaultProps: DefaultsFinder = (scope, implementation) =>
  implementation.body && isClassNode(implementation.body) ? defaultProps(scope, implementation) : [];
