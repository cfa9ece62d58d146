import * as ast from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { partsOf, remembered, type Scope } from '../checker/scope.ts';
import {
  calleeName,
  isClassNode,
  isFunctionNode,
  nameOf,
  onlyResult,
  topVariables,
  unwrap,
  writtenName,
  type FunctionNode,
} from '../checker/syntax.ts';
import { GIVES_PROPS } from '../draft/engine.ts';
import { calledFunction } from './wrappers/factory.ts';

/** A value that is the props, without those that have been taken out of it or written over. */
export interface Holder {
  taken: ReadonlySet<string>;
}

/** A place where the props meet other values: `{ ...USUAL, ...props }`, or `merge(USUAL, props)`. */
export interface Merge extends Holder {
  /** What stands before the props, and after them. */
  before: ast.Node[];
  after: ast.Node[];
  call?: ast.CallExpression;
}

/** Where a function's props go, at its top level: a default inside a branch or a closure is not the component's. */
export interface PropsFlow {
  /** Each prop that is read by name, with the variable that it goes to and its default. */
  destructured: Map<string, { local?: string; initializer?: ast.Node }>;
  /** By the text of the expression: `props`, `rest`, `this.props`. */
  holders: Map<string, Holder>;
  merges: Merge[];
}

const MOST_HELPERS = 2;
export const flowOf = remembered(async (scope, body: ast.Node | undefined): Promise<PropsFlow> => {
  const tracer = new Tracer(scope, new Map());
  const render =
    body && isClassNode(body) ? body.members.find((member) => nameOf(member) === 'render') : body;
  if (render !== body) tracer.flow.holders.set('this.props', { taken: new Set() });
  if (render && isFunctionNode(render))
    await tracer.trace(render, render === body ? 0 : -1, { taken: new Set() });
  return tracer.flow;
});

class Tracer {
  readonly flow: PropsFlow = { destructured: new Map(), holders: new Map(), merges: [] };
  readonly #scope: Scope;
  /** In a helper: what the call gave each parameter. */
  readonly #given: Map<string, ast.Node>;
  readonly #depth: number;

  constructor(scope: Scope, given: Map<string, ast.Node>, depth = 0) {
    this.#scope = scope;
    this.#given = given;
    this.#depth = depth;
  }

  async trace(node: FunctionNode, parameter: number, props: Holder): Promise<void> {
    const name = node.parameters[parameter]?.name;
    if (name) this.#bind(name, props);
    for (const { name: target, initializer } of topVariables(node)) {
      const value = initializer && unwrap(initializer);
      const holder = value && (await this.#holderOf(value));
      if (holder) this.#bind(target, holder);
    }
  }

  #bind(target: ast.Node, holder: Holder): void {
    if (ast.isIdentifier(target)) this.flow.holders.set(target.text, holder);
    if (!ast.isObjectBindingPattern(target)) return;
    const taken = new Set(holder.taken);
    for (const { propertyName, name: local, dotDotDotToken, initializer } of target.elements) {
      const name = writtenName(propertyName ?? local);
      if (dotDotDotToken && local) this.#bind(local, { taken });
      if (dotDotDotToken || name === undefined || holder.taken.has(name)) continue;
      taken.add(name);
      if (!this.flow.destructured.get(name)?.initializer)
        this.flow.destructured.set(name, { local: writtenName(local), initializer });
    }
  }

  #knownHolder(node: ast.Node): Holder | undefined {
    const value = unwrap(ast.isSpreadAssignment(node) ? node.expression : node);
    return ast.isIdentifier(value) || ast.isPropertyAccessExpression(value)
      ? this.flow.holders.get(value.getText())
      : undefined;
  }

  async #holderOf(value: ast.Node): Promise<Holder | undefined> {
    if (ast.isCallExpression(value)) return this.#throughCall(value);
    if (!ast.isObjectLiteralExpression(value)) return this.#knownHolder(value);
    const parts = [...value.properties];
    const at = parts.findIndex((part) => ast.isSpreadAssignment(part) && this.#knownHolder(part));
    const holder = parts[at] && this.#knownHolder(parts[at]);
    if (!holder) return undefined;
    const before = parts
      .slice(0, at)
      .map((part) => (ast.isSpreadAssignment(part) && this.#given.get(part.expression.getText())) || part);
    // A prop that was taken out may be put back under its name.
    const isPutBack = (part: ast.Node): boolean =>
      ast.isShorthandPropertyAssignment(part) && this.flow.destructured.has(nameOf(part) ?? '');
    const taken = new Set([...holder.taken, ...parts.slice(at + 1).flatMap((part) => nameOf(part) ?? [])]);
    for (const part of parts.filter(isPutBack)) taken.delete(nameOf(part) ?? '');
    this.flow.merges.push({ taken: new Set([...taken, ...holder.taken]), before, after: [] });
    return { taken };
  }

  async #throughCall(call: ast.CallExpression): Promise<Holder | undefined> {
    const given = call.arguments.map(unwrap);
    const inside = (node: ast.Node): ast.Node[] =>
      ast.isObjectLiteralExpression(node)
        ? node.properties
            .filter((part) => nameOf(part) === 'props')
            .map((part) =>
              ast.isPropertyAssignment(part)
                ? part.initializer
                : (part as ast.ShorthandPropertyAssignment).name,
            )
        : [node];
    const holders = given.map((node) =>
      inside(node)
        .map((part) => this.#knownHolder(part))
        .find(Boolean),
    );
    const at = holders.findIndex(Boolean);
    const holder = holders[at];
    if (!holder) return undefined;
    const traced = this.#knownHolder(given[at] as ast.Node) && (await this.#throughHelper(call, at, holder));
    if (traced) return traced;
    if (!(await this.#givesProps(call, given[at] as ast.Node))) return undefined;
    this.flow.merges.push({ ...holder, before: given.slice(0, at), after: given.slice(at + 1), call });
    return holder;
  }

  /** A helper of the project's is followed as the component is. */
  async #throughHelper(call: ast.CallExpression, at: number, holder: Holder): Promise<Holder | undefined> {
    const helper = this.#depth < MOST_HELPERS ? await calledFunction(this.#scope, call) : undefined;
    const result = helper && onlyResult(helper);
    if (!helper || !result) return undefined;
    const given = helper.parameters.flatMap(({ name }, index): [string, ast.Node][] =>
      call.arguments[index] ? [[name.getText(), call.arguments[index]]] : [],
    );
    const inner = new Tracer(this.#scope, new Map(given), this.#depth + 1);
    await inner.trace(helper, at, holder);
    const returned = await inner.#holderOf(result);
    if (!returned) return undefined;
    this.flow.merges.push(...inner.flow.merges);
    for (const [name, { initializer }] of inner.flow.destructured)
      if (initializer && !returned.taken.has(name) && !this.flow.destructured.has(name))
        this.flow.destructured.set(name, { initializer });
    return returned;
  }

  /** Whether a call gives back the props that it is given, and not something else that has fields of their names. */
  async #givesProps(call: ast.CallExpression, argument: ast.Node): Promise<boolean> {
    if (GIVES_PROPS.test(calleeName(call))) return true;
    const { checker } = this.#scope;
    const [result, given] = await checker.getTypeAtLocation([call, argument]);
    if (!result || !given || result.flags & TypeFlags.Any) return false;
    const props = this.#knownHolder(argument) ? given : await checker.getTypeOfPropertyOfType(given, 'props');
    return (
      result === props ||
      (result.isIntersectionType() && (await partsOf(this.#scope, result)).includes(props as Type))
    );
  }
}
