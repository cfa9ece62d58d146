import { utils, type FileState, type NodePath } from 'react-docgen';
import { isComponentName, isHookName, isTableName } from '../draft/engine.ts';
import { rendersNoElement } from './no-element.ts';
import {
  child,
  children,
  entriesOf,
  follow,
  isObjectAssign,
  keyOf,
  sourceText,
  staticOf,
  valueOf,
} from './values.ts';

export interface ComponentExport {
  path: string[];
  local?: string;
  /** From the exported expression through its wrappers to the component, outermost first. */
  trail: NodePath[];
  /** What react-docgen's handlers take: the function, the class, or `createReactClass`'s object. */
  definition: NodePath;
  /** What `Object.assign` adds on the way. */
  assigned: Map<string, NodePath>;
}

export interface Reexport {
  exportName: string;
  specifier: string;
  importedName: string;
  statement: NodePath;
}

const MOST_MEMBER_DEPTH = 4;

/** react-docgen's resolvers find components, but not the names that they are exported by. */
export function findExports(file: FileState): { found: ComponentExport[]; reexports: Reexport[] } {
  const found: ComponentExport[] = [];
  const reexports: Reexport[] = [];
  const add = (exportName: string, value: NodePath, local?: string): void => {
    const imported = value.isIdentifier() ? value.scope.getBinding(value.node.name)?.path : undefined;
    const statement = imported?.parentPath;
    if (imported && statement?.isImportDeclaration()) {
      const importedName = imported.isImportSpecifier()
        ? keyOf(child(imported, 'imported'))
        : imported.isImportDefaultSpecifier()
          ? 'default'
          : '*';
      reexports.push({
        exportName,
        specifier: statement.node.source.value,
        importedName: importedName ?? '',
        statement,
      });
    } else if (exportName === 'default' || isComponentName(exportName)) {
      found.push(...componentsAt([exportName], value, local, []));
    }
  };

  for (const statement of children(file.path, 'body')) {
    const { source, exportKind } = statement.node as {
      source?: { value: string } | null;
      exportKind?: string;
    };
    if (exportKind === 'type') continue;
    if (statement.isExportAllDeclaration() && source)
      reexports.push({ exportName: '*', specifier: source.value, importedName: '*', statement });
    if (statement.isExportDefaultDeclaration())
      add('default', child(statement, 'declaration'), ownName(child(statement, 'declaration')));
    if (statement.isExpressionStatement()) commonJsExports(child(statement, 'expression'), add);
    if (!statement.isExportNamedDeclaration()) continue;
    for (const [name, id] of Object.entries(
      statement.node.declaration ? child(statement, 'declaration').getOuterBindingIdentifierPaths() : {},
    )) {
      add(name, id as NodePath, name);
    }
    for (const specifier of children(statement, 'specifiers')) {
      const exportName = sourceText(child(specifier, 'exported'));
      const local = specifier.isExportSpecifier()
        ? specifier.node.local.name
        : specifier.isExportDefaultSpecifier()
          ? 'default'
          : '*';
      if (source) reexports.push({ exportName, specifier: source.value, importedName: local, statement });
      else add(exportName, child(specifier, 'local'), local);
    }
  }
  return { found, reexports };
}

function commonJsExports(
  expression: NodePath,
  add: (name: string, value: NodePath, local: string) => void,
): void {
  if (!expression.isAssignmentExpression()) return;
  const target = /^(?:module\.exports|(?:module\.)?exports\.(\w+))$/.exec(
    sourceText(child(expression, 'left')),
  );
  const value = child(expression, 'right');
  if (target?.[1]) add(target[1], value, `module.exports.${target[1]}`);
  else if (target && !value.isObjectExpression()) add('default', value, 'module.exports');
  else if (target)
    for (const [name, property] of entriesOf(value).entries)
      add(name, valueOf(property), `module.exports[${JSON.stringify(name)}]`);
}

/** The name that a function, a class or a variable's value is declared by. */
export function ownName(path: NodePath): string | undefined {
  if (path.isIdentifier()) return path.node.name;
  const owner = path.parentPath?.isVariableDeclarator() ? path.parentPath : path;
  return (owner.node as { id?: { name?: string } | null }).id?.name;
}

function componentsAt(
  path: string[],
  value: NodePath,
  local: string | undefined,
  outer: unknown[],
): ComponentExport[] {
  const { trail, assigned, definition } = unwrapComponent(value);
  const [outermost] = trail;
  if (!outermost || outer.includes(outermost.node) || path.length > MOST_MEMBER_DEPTH) return [];
  if (path.at(-1) === 'default' && isHookName(trail.map(ownName).find(Boolean) ?? '')) return [];
  const isNamespace = outermost.isObjectExpression() && !isTableName(path.at(-1) ?? '');
  if (!definition && !isNamespace) return [];

  const members = new Map([...trail.flatMap((step) => assignedStatics(step)), ...assigned]);
  if (isNamespace)
    for (const [name, property] of entriesOf(outermost).entries) members.set(name, valueOf(property));
  const nested = [...members]
    .filter(([name]) => isComponentName(name))
    .flatMap(([name, member]) => componentsAt([...path, name], member, local, [...outer, outermost.node]));
  return definition ? [{ path, local, trail, definition, assigned }, ...nested] : nested;
}

export function unwrapComponent(
  value: NodePath,
): Pick<ComponentExport, 'trail' | 'assigned'> & { definition?: NodePath } {
  const trail: NodePath[] = [];
  const assigned = new Map<string, NodePath>();
  for (let path: NodePath | undefined = follow(value); path && !trail.includes(path);) {
    trail.push(path);
    if (utils.isReactCreateClassCall(path))
      return { trail, assigned, definition: follow(children(path, 'arguments')[0] ?? path) };
    if (isDefinition(path)) return { trail, assigned, definition: path };
    const given: NodePath[] =
      styledTarget(path) ?? (path.isCallExpression() ? children(path, 'arguments') : []);
    for (const extra of isObjectAssign(path) ? given.slice(1) : []) {
      for (const [name, property] of entriesOf(extra).entries) assigned.set(name, valueOf(property));
    }
    path = given
      .map((argument) => follow(argument))
      .find(
        (argument) =>
          argument.isCallExpression() ||
          argument.isTaggedTemplateExpression() ||
          isDefinition(argument) ||
          (argument.isFunction() && given.length === 1),
      );
  }
  // Whatever has propTypes is a component: a styled one, or a function that returns text.
  return {
    trail,
    assigned,
    definition:
      trail.findLast((path) => !path.isObjectExpression() && staticOf(path, 'propTypes')) ??
      trail.find((path) => annotatedProps(path)),
  };
}

/** The component in `styled(Button)`, however that is then called. What else it is given are styles. */
function styledTarget(path: NodePath): NodePath[] | undefined {
  if (!/^styled\b/.test(sourceText(path))) return undefined;
  if (path.isCallExpression() && sourceText(child(path, 'callee')) === 'styled')
    return children(path, 'arguments').slice(0, 1);
  const inner = ['tag', 'callee', 'object'].map((key) => child(path, key)).find(({ node }) => node);
  return inner ? styledTarget(inner) : [];
}

/** The props in Flow's `const A: ComponentType<Props> = …`, `(… : ComponentType<Props>)` or `forwardRef<Props>(…)`. */
export function annotatedProps(value: NodePath): NodePath | undefined {
  const parent = value.parentPath;
  const holder = parent?.isVariableDeclarator()
    ? child(parent, 'id')
    : parent?.isTypeCastExpression()
      ? parent
      : undefined;
  const annotation =
    holder && (holder.node as { typeAnnotation?: unknown }).typeAnnotation
      ? child(holder, 'typeAnnotation.typeAnnotation')
      : undefined;
  const isComponent =
    annotation?.isGenericTypeAnnotation() &&
    /(?:ComponentType|(?:Abstract|Functional)Component)$/.test(sourceText(child(annotation, 'id')));
  const isTypedCall =
    value.isCallExpression() && /\b(?:forwardRef|memo)$/.test(sourceText(child(value, 'callee')));
  const list =
    annotation && isComponent
      ? child(annotation, 'typeParameters')
      : isTypedCall
        ? child(value, 'typeArguments')
        : undefined;
  return list?.node ? children(list, 'params').find((type) => type.isFlow()) : undefined;
}

const isDefinition = (path: NodePath): boolean =>
  utils.isReactComponentClass(path) || utils.isStatelessComponent(path) || rendersNoElement(path);

/** `Card.Header = …` beside the declaration, and `static Header = …` in a class. With `inside`, the fields assigned to that static. */
export function assignedStatics(path: NodePath, inside?: string): [string, NodePath][] {
  const name = path.parentPath?.isAssignmentExpression()
    ? sourceText(child(path.parentPath, 'left'))
    : ownName(path);
  const fields =
    path.isClass() && !inside
      ? children(child(path, 'body'), 'body').filter((member) => member.isClassProperty({ static: true }))
      : [];
  const assignments = children(path.hub.file.path, 'body')
    .filter((statement) => statement.isExpressionStatement())
    .map((statement) => child(statement, 'expression'))
    .filter(
      (expression) => expression.isAssignmentExpression() && child(expression, 'left').isMemberExpression(),
    )
    .filter(
      (expression) => sourceText(child(expression, 'left.object')) === (inside ? `${name}.${inside}` : name),
    );
  return [
    ...fields
      .filter((member) => child(member, 'value').node)
      .map((member): [string, NodePath] => [keyOf(member) ?? '', child(member, 'value')]),
    ...assignments.map((expression): [string, NodePath] => [
      keyOf(child(expression, 'left')) ?? '',
      child(expression, 'right'),
    ]),
  ];
}
