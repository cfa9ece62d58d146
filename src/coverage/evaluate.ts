import type {
  CallExpression,
  Function as FunctionNode,
  JSXElement,
  Node,
  ObjectExpression,
} from '@babel/types';
import { literalOf, nameOfAttribute, passedChildren, tagOf, textOf, unbraced } from '../syntax/jsx.ts';
import { isType } from '../syntax/outline.ts';
import { bare, childrenOf, keyOf } from '../syntax/source.ts';
import { accessOf, isFunction } from '../syntax/story-parts.ts';
import { namesOf } from '../syntax/subjects.ts';
import { knownCall } from './calls.ts';
import {
  fieldOf,
  isUnset,
  literal,
  objectOf,
  spread,
  UNDEFINED,
  UNKNOWN,
  type Environment,
  type ObjectValue,
  type Value,
} from './values.ts';

/** Hears of each element of a component that the evaluated code writes. */
export type OnElement = (tag: string, component: Value, props: ObjectValue) => void;

type Exported = (file: string, name: string) => Value | undefined;

/** After so many calls for one story, each further function is entered once, with unknown arguments. */
const MOST_CALLS = 20_000;

/** Works out the values of code as far as its constants go. It runs nothing, and what it cannot tell is unknown. */
export class Evaluator {
  readonly #exported: Exported;
  readonly #onElement: OnElement;
  readonly #running = new Set<Node>();
  readonly #guessed = new Set<Node>();
  #calls = 0;

  constructor(exported: Exported, onElement: OnElement) {
    this.#exported = exported;
    this.#onElement = onElement;
  }

  evaluate(written: Node | null | undefined, scope: Environment): Value {
    if (!written) return UNDEFINED;
    const node = bare(unbraced(written));
    if (isFunction(node)) return { kind: 'function', node, scope };
    const own = (child: Node): Value => this.force(this.evaluate(child, scope));
    switch (node.type) {
      case 'Identifier':
        return scope(node.name);
      case 'TSInstantiationExpression':
        return this.evaluate(node.expression, scope);
      case 'ObjectExpression':
        return this.#object(node, scope);
      case 'ArrayExpression':
        return { kind: 'array', items: this.#list(node.elements, scope) };
      case 'MemberExpression':
      case 'OptionalMemberExpression': {
        const key = node.computed ? own(node.property) : literal(accessOf(node)?.[1]);
        const owner = this.evaluate(node.object, scope);
        return key.kind === 'literal' ? this.member(owner, String(key.value)) : this.escape(owner);
      }
      case 'ConditionalExpression': {
        const test = own(node.test);
        if (test.kind === 'literal')
          return this.evaluate(test.value ? node.consequent : node.alternate, scope);
        break;
      }
      case 'LogicalExpression': {
        const left = own(node.left);
        if (left.kind === 'unknown') break;
        const value = left.kind === 'literal' ? left.value : true;
        const goesOn = { '&&': value, '||': !value, '??': value === undefined || value === null }[
          node.operator
        ];
        return goesOn ? this.evaluate(node.right, scope) : left;
      }
      case 'CallExpression':
      case 'OptionalCallExpression':
        return this.#called(node as CallExpression, scope);
      case 'JSXElement':
        return this.#element(node, scope);
      case 'RegExpLiteral':
        return literal(new RegExp(node.pattern, node.flags.replace(/[gy]/g, '')));
      case 'JSXText':
        return literal(textOf(node));
      default: {
        const value = literalOf(node);
        if (value !== undefined) return literal(value);
      }
    }
    for (const child of isType(node) ? [] : childrenOf(node)) this.escape(this.evaluate(child, scope));
    return node.type === 'JSXFragment' ? { kind: 'element' } : UNKNOWN;
  }

  /** With an import read. */
  force(value: Value, hops = 0): Value {
    if (value.kind !== 'import') return value;
    const [name, ...members] = value.path;
    const exported = name === undefined || hops > 20 ? undefined : this.#exported(value.file, name);
    return this.force(
      members.reduce((owner, key) => this.member(owner, key), exported ?? UNKNOWN),
      hops + 1,
    );
  }

  member(owner: Value, name: string): Value {
    if (owner.kind === 'import') return { ...owner, path: [...owner.path, name] };
    if (owner.kind === 'array')
      return owner.items.includes(UNKNOWN) ? UNKNOWN : (owner.items[Number(name)] ?? UNKNOWN);
    if (owner.kind !== 'object') return isUnset(owner) ? UNDEFINED : UNKNOWN;
    // A factory's story holds what was written under these.
    return /^(?:input|composed)$/.test(name) && owner.fields.has('extend') ? owner : fieldOf(owner, name);
  }

  /** A value goes where it cannot be followed, so its functions may be called with anything. */
  escape(value: Value): Value {
    if (value.kind === 'function' && !this.#guessed.has(value.node) && !this.#running.has(value.node)) {
      this.#guessed.add(value.node);
      this.escape(this.#enter(value, () => UNKNOWN));
    }
    const parts = value.kind === 'array' ? value.items : value.kind === 'object' ? value.fields.values() : [];
    for (const part of parts) this.escape(part);
    return UNKNOWN;
  }

  call(callee: Value, args: Value[]): Value {
    // A function that has been given members, as a story of the older format has.
    const target = callee.kind === 'object' ? fieldOf(callee, 'render') : callee;
    if (this.#running.size === 0) this.#calls = 0;
    if (target.kind !== 'function' || this.#running.has(target.node) || (this.#calls += 1) > MOST_CALLS)
      return this.escape({ kind: 'array', items: [target, ...args] });
    return this.#enter(target, (index) => args[index] ?? UNDEFINED);
  }

  /** The names of a pattern, each with its part of a value. */
  bind(pattern: Node | null, given: Value, scope: Environment): Map<string, Value> {
    if (pattern?.type === 'Identifier') return new Map([[pattern.name, given]]);
    if (pattern?.type === 'AssignmentPattern')
      return this.bind(pattern.left, isUnset(given) ? this.evaluate(pattern.right, scope) : given, scope);
    if (pattern?.type === 'RestElement') return this.bind(pattern.argument, UNKNOWN, scope);
    if (pattern?.type === 'ArrayPattern') {
      const value = this.force(given);
      const itemAt = (index: number): Value => (value.kind === 'array' && value.items[index]) || UNKNOWN;
      return new Map(pattern.elements.flatMap((one, index) => [...this.bind(one, itemAt(index), scope)]));
    }
    if (pattern?.type !== 'ObjectPattern') return new Map();
    const taken = pattern.properties.map(keyOf);
    const entries = pattern.properties.flatMap((member, index) => {
      const key = taken[index];
      if (member.type === 'ObjectProperty')
        return [...this.bind(member.value, key === undefined ? UNKNOWN : this.member(given, key), scope)];
      const rest = spread(this.force(given));
      for (const name of taken) if (name !== undefined) rest.fields.set(name, UNDEFINED);
      return [...this.bind(member.argument, rest, scope)];
    });
    return new Map(entries);
  }

  #enter({ node, scope }: Extract<Value, { kind: 'function' }>, argumentAt: (index: number) => Value): Value {
    const { params, body } = node as FunctionNode;
    const names = new Map(params.flatMap((one, index) => [...this.bind(one, argumentAt(index), scope)]));
    const inner: Environment = (name) => names.get(name) ?? scope(name);
    const results: Value[] = [];
    const run = (statement: Node): void => {
      if (statement.type === 'ReturnStatement') results.push(this.evaluate(statement.argument, inner));
      else if (statement.type === 'FunctionDeclaration')
        names.set(statement.id?.name ?? '', this.evaluate(statement, inner));
      else if (statement.type === 'VariableDeclaration')
        for (const { id, init } of statement.declarations) {
          const value = init ? this.evaluate(init, inner) : UNKNOWN;
          const fixed = statement.kind === 'const' ? value : this.escape(value);
          for (const [name, part] of this.bind(id, fixed, inner)) names.set(name, part);
        }
      else if (/Statement$|^(?:SwitchCase|CatchClause)$/.test(statement.type))
        childrenOf(statement).forEach(run);
      else this.escape(this.evaluate(statement, inner));
    };
    this.#running.add(node);
    if (body.type === 'BlockStatement') run(body);
    else results.push(this.evaluate(body, inner));
    this.#running.delete(node);
    return results.length > 1 ? this.escape({ kind: 'array', items: results }) : (results[0] ?? UNDEFINED);
  }

  #list(nodes: (Node | null)[], scope: Environment): Value[] {
    return nodes.flatMap((node) => {
      if (node?.type !== 'SpreadElement') return this.evaluate(node, scope);
      const list = this.force(this.evaluate(node.argument, scope));
      return list.kind === 'array' ? list.items : UNKNOWN;
    });
  }

  #object({ properties }: ObjectExpression, scope: Environment): Value {
    const parts = properties.map((member) => {
      if (member.type === 'SpreadElement') return this.force(this.evaluate(member.argument, scope));
      const value = this.evaluate(member.type === 'ObjectProperty' ? member.value : member, scope);
      const key = member.computed ? this.force(this.evaluate(member.key, scope)) : literal(keyOf(member));
      return key.kind === 'literal' ? objectOf([[String(key.value), value]]) : this.escape(value);
    });
    return spread(...parts);
  }

  #called({ callee, arguments: written }: CallExpression, scope: Environment): Value {
    const args = this.#list(written, scope);
    const [owner, method] = accessOf(bare(callee)) ?? [];
    const subject = owner && this.evaluate(owner, scope);
    const known = knownCall(this, {
      name: method ?? namesOf(callee)?.join('.'),
      owner: owner && namesOf(owner)?.join('.'),
      subject,
      args,
    });
    return (
      known ??
      this.call(
        this.force(subject && method ? this.member(subject, method) : this.evaluate(callee, scope)),
        args,
      )
    );
  }

  #element(element: JSXElement, scope: Environment): Value {
    const attributes = element.openingElement.attributes.map((one) =>
      one.type === 'JSXSpreadAttribute'
        ? this.force(this.evaluate(one.argument, scope))
        : objectOf([[nameOfAttribute(one), one.value ? this.evaluate(one.value, scope) : literal(true)]]),
    );
    const items = passedChildren(element).map((child) => this.evaluate(child, scope));
    const children = items.length > 1 ? ({ kind: 'array', items } as const) : items[0];
    const props = spread(...attributes, children ? objectOf([['children', children]]) : UNDEFINED);
    const tag = tagOf(element);
    const [first = '', ...members] = tag?.split('.') ?? [];
    const component = members.reduce((owner, name) => this.member(owner, name), scope(first));
    if (component.kind === 'function' || component.kind === 'object') this.call(component, [props]);
    else if (tag) this.#onElement(tag, component, props);
    this.escape(props);
    return { kind: 'element' };
  }
}
