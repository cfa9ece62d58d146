import { utils, type NodePath } from 'react-docgen';
import { GIVES_PROPS } from '../draft/engine.ts';
import type { Default } from '../project/literals.ts';
import { assignedStatics, type ComponentExport } from './exports.ts';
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

const MOST_BASES = 8;

/** A static such as `propTypes`, from the outermost wrapper that has it, else from a base class. */
export function findStatic(
  { trail, definition, assigned }: Pick<ComponentExport, 'trail' | 'definition' | 'assigned'>,
  name: string,
  depth = 0,
): NodePath | undefined {
  const found =
    assigned.get(name) ??
    [...trail, definition]
      .map((path) => staticOf(path, name) ?? assignedStatics(path).find(([key]) => key === name)?.[1])
      .find(Boolean);
  const base =
    !found && depth < MOST_BASES && definition.isClass() && definition.node.superClass
      ? follow(child(definition, 'superClass'))
      : undefined;
  if (base?.isClass())
    return findStatic({ trail: [], definition: base, assigned: new Map() }, name, depth + 1);
  const value = found && follow(found);
  // `getDefaultProps()`, or a static getter.
  return value?.isFunction() ? (utils.resolveFunctionDefinitionToReturnValue(value) ?? undefined) : found;
}

/** The props that a component destructures, each with its default's expression if it has one. */
export function destructuredProps({ definition }: ComponentExport): Map<string, NodePath | undefined> {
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
      const merged = value.node ? mergedDefaults(value, holders) : undefined;
      for (const [name, property] of merged ?? []) if (!props.get(name)) props.set(name, valueOf(property));
      if (merged) bind(child(declarator, 'id'));
    }
  }
  return props;
}

/** The defaults that an expression merges with the props. Nothing, where its value is not the props. */
function mergedDefaults(value: NodePath, holders: Set<string>): [string, NodePath][] | undefined {
  const isHeld = (path: NodePath): boolean =>
    holders.has(sourceText(path.isSpreadElement() ? child(path, 'argument') : path));
  if (isHeld(value)) return [];
  const isHelper =
    value.isCallExpression() && GIVES_PROPS.test(sourceText(child(value, 'callee')).replace(/^.*\./s, ''));
  const parts = children(value, isHelper ? 'arguments' : 'properties');
  const at = parts.findIndex(
    (part) =>
      isHeld(part) ||
      (isHelper &&
        part.isObjectExpression() &&
        children(part, 'properties').some((field) => keyOf(field) === 'props')),
  );
  if (at === -1 || !(isHelper || parts[at]?.isSpreadElement())) return undefined;
  const after = isHelper
    ? parts
        .slice(at + 1)
        .filter((part) =>
          /default/i.test(sourceText(child(value, 'callee')) + (part.isIdentifier() ? part.node.name : '')),
        )
    : [];
  return [...parts.slice(0, at).toReversed(), ...after].flatMap((part): [string, NodePath][] =>
    part.isObjectProperty()
      ? [[keyOf(part) ?? '', part]]
      : [...entriesOf(part.isSpreadElement() ? child(part, 'argument') : part).entries],
  );
}

export function defaultsOf(found: ComponentExport): Map<string, Default> {
  const assigned = findStatic(found, 'defaultProps');
  const fromStatic = [
    ...[...(assigned ? entriesOf(assigned).entries : [])].map(
      ([name, property]) => [name, valueOf(property)] as const,
    ),
    ...found.trail.flatMap((path) => assignedStatics(path, 'defaultProps')),
  ];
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
