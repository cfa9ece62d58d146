import type { JSXElement, Node } from '@babel/types';
import { spreadsOf, tagOf } from './jsx.ts';
import { bare, childrenOf, descendants, keyOf } from './source.ts';
import { accessOf, isFunction, type StoryParts } from './story-parts.ts';

/** A component's element, as some code shows it. */
export interface Shown {
  element: JSXElement;
  depth: number;
  takesArgs: boolean;
  /** It is made when a function is called, and not with the file. */
  isInFunction: boolean;
}

interface Scope {
  depth: number;
  /** The names that hold the story's args, or the rest of them. */
  args: ReadonlySet<string>;
  /** The names that hide those of the file. */
  locals: ReadonlySet<string>;
}

const NONE: ReadonlySet<string> = new Set();

export const isType = ({ type }: Node): boolean =>
  /^TS(?!.*Expression$|TypeAssertion$)|TypeAnnotation$/.test(type);

/** The name that gets all of a value, or all that a pattern leaves of it. */
function restOf(pattern: Node | undefined): string[] {
  if (pattern?.type === 'Identifier') return [pattern.name];
  if (pattern?.type === 'AssignmentPattern') return restOf(pattern.left);
  const last = pattern?.type === 'ObjectPattern' ? pattern.properties.at(-1) : undefined;
  return last?.type === 'RestElement' ? restOf(last.argument) : [];
}

function boundIn(pattern: Node): string[] {
  if (pattern.type === 'Identifier') return [pattern.name];
  if (pattern.type === 'AssignmentPattern') return boundIn(pattern.left);
  if (pattern.type === 'ObjectProperty') return boundIn(pattern.value);
  return isType(pattern) ? [] : childrenOf(pattern).flatMap(boundIn);
}

/** The names that some code declares, at any depth. */
export const declaredIn = (root: Node): string[] =>
  descendants(root).flatMap((node) => {
    const { id, params = [] } = node as { id?: Node | null; params?: Node[] };
    return [...(id ? [id] : []), ...params].flatMap(boundIn);
  });

/** The scope inside a function, which may be called with the args. */
function scopeIn(node: Node, outer: Scope, getsArgs: boolean): Scope {
  const { params, body } = node as { params: Node[]; body: Node };
  const statements = body.type === 'BlockStatement' ? body.body : [];
  const variables = statements.flatMap((one) => (one.type === 'VariableDeclaration' ? one.declarations : []));
  const own = [...params, ...variables.map(({ id }) => id)].flatMap(boundIn);
  const args = new Set([
    ...[...outer.args].filter((name) => !own.includes(name)),
    ...(getsArgs ? restOf(params[0]) : []),
  ]);
  for (const { id, init } of variables) {
    const value = init && bare(init);
    const isFromHook =
      value?.type === 'CallExpression' &&
      value.callee.type === 'Identifier' &&
      /^use(?:Uniform)?Args$/.test(value.callee.name);
    if (isFromHook || (value?.type === 'Identifier' && args.has(value.name)))
      for (const name of restOf(id.type === 'ArrayPattern' ? (id.elements[0] ?? undefined) : id))
        args.add(name);
  }
  return { depth: outer.depth, args, locals: new Set([...outer.locals, ...own]) };
}

/** The components that some code shows, in the order in which they are written, through the file's helpers and constants. */
export function outlineOf(
  parts: StoryParts,
  roots: Node[],
  { getsArgs, isLeftAlone }: { getsArgs: boolean; isLeftAlone(node: Node): boolean },
): Shown[] {
  const shown = new Map<Node, Shown>();
  const entered = new Set<Node>();
  const enter = (node: Node | undefined, depth: number, withArgs: boolean): void => {
    if (!node || entered.has(node)) return;
    entered.add(node);
    visit(node, { depth, args: NONE, locals: NONE }, withArgs);
  };
  const declared = (name: string, { locals }: Scope): Node | undefined =>
    locals.has(name) ? undefined : parts.declarations.get(name);
  const isArgs = (written: Node | undefined, { args }: Scope): boolean => {
    const node = written && bare(written);
    return node?.type === 'Identifier' && args.has(node.name);
  };

  /** `withArgs`: a function that this node is, or makes, is called with the args. */
  function visit(node: Node, scope: Scope, withArgs = false): void {
    if (isType(node) || isLeftAlone(node) || keyOf(node) === 'decorators') return;
    const tag = tagOf(node);
    if (tag && node.type === 'JSXElement') {
      const takesArgs = spreadsOf(node).some((spread) => isArgs(spread, scope));
      const inner = { ...scope, depth: scope.depth + 1 };
      if (!shown.has(node))
        shown.set(node, {
          element: node,
          depth: scope.depth,
          takesArgs,
          isInFunction: scope.locals !== NONE,
        });
      enter(declared(tag, scope), inner.depth, takesArgs);
      return childrenOf(node).forEach((child) => visit(child, inner));
    }
    if (node.type === 'Identifier') return enter(declared(node.name, scope), scope.depth, withArgs);
    if (node.type === 'ObjectProperty') return visit(node.value, scope);
    if (isFunction(node)) return visit((node as { body: Node }).body, scopeIn(node, scope, withArgs));
    const [owner, name] = accessOf(node) ?? [];
    if (owner && name) {
      const root = descendants(owner).find((one) => one.type === 'Identifier');
      const isOwn = root !== undefined && declared(root.name, scope) !== undefined;
      const members = isOwn ? parts.members(owner, name) : [];
      if (members.length === 0 && !(isOwn && parts.stories.includes(root.name)))
        visit(owner, scope, withArgs);
      return members.forEach((member) => enter(member, scope.depth, withArgs));
    }
    const passesArgs = node.type === 'CallExpression' && isArgs(node.arguments[0], scope);
    for (const child of childrenOf(node)) visit(child, scope, withArgs || passesArgs);
  }

  for (const root of roots) enter(root, 0, getsArgs);
  return [...shown.values()];
}
