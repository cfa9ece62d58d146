import { utils, type NodePath } from 'react-docgen';
import type { Default } from '../project/literals.ts';
import { assignedStatics, type Found } from './exports.ts';
import {
  child,
  children,
  defaultOf,
  entriesOf,
  follow,
  keyOf,
  sourceText,
  staticOf,
  valueOf,
} from './values.ts';

/** A static such as `propTypes`, from the outermost wrapper that has it. */
export function findStatic({ trail, definition, assigned }: Found, name: string): NodePath | undefined {
  const found =
    assigned.get(name) ??
    [...trail, definition]
      .map((path) => staticOf(path, name) ?? assignedStatics(path).find(([key]) => key === name)?.[1])
      .find(Boolean);
  const value = found && follow(found);
  // `getDefaultProps()`, or a static getter.
  return value?.isFunction() ? (utils.resolveFunctionDefinitionToReturnValue(value) ?? undefined) : found;
}

/** The props that a component destructures, each with its default's expression if it has one. */
export function destructuredProps({ definition }: Found): Map<string, NodePath | undefined> {
  const props = new Map<string, NodePath | undefined>();
  const holders = new Set(['this.props']);
  const bind = (written: NodePath): void => {
    const target = written.isAssignmentPattern() ? child(written, 'left') : written;
    if (target.isIdentifier()) holders.add(target.node.name);
    for (const element of target.isObjectPattern() ? children(target, 'properties') : []) {
      const name = element.isRestElement() ? undefined : keyOf(element);
      if (element.isRestElement()) bind(child(element, 'argument'));
      if (name === undefined || props.get(name)) continue;
      props.set(name, valueOf(element).isAssignmentPattern() ? child(valueOf(element), 'right') : undefined);
    }
  };
  const render = definition.isFunction() ? definition : staticOf(definition, 'render');
  const [parameter] = definition.isFunction() ? children(definition, 'params') : [];
  if (parameter) bind(parameter);
  const body = render?.isFunction() ? child(render, 'body') : undefined;
  for (const statement of body?.isBlockStatement() ? children(body, 'body') : []) {
    for (const declarator of statement.isVariableDeclaration() ? children(statement, 'declarations') : []) {
      const value = child(declarator, 'init');
      if (value.node && holders.has(sourceText(value))) bind(child(declarator, 'id'));
    }
  }
  return props;
}

export function defaultsOf(found: Found): Map<string, Default> {
  const assigned = findStatic(found, 'defaultProps');
  const fromStatic = [...(assigned ? entriesOf(assigned).entries : [])].map(
    ([name, property]) => [name, valueOf(property)] as const,
  );
  const fromPattern = [...destructuredProps(found)].filter(([, path]) => path);
  // React applies a class's `defaultProps` first, and since 19 ignores a function's.
  const paths = new Map(
    found.definition.isFunction() ? [...fromStatic, ...fromPattern] : [...fromPattern, ...fromStatic],
  );
  return new Map(
    [...paths].flatMap(([name, path]) => {
      const given = path && defaultOf(path);
      return given ? [[name, given]] : [];
    }),
  );
}
