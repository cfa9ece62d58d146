import type { Node } from 'typescript/ast';
import { defaultOf, objectEntries } from '../../checker/constants.ts';
import type { Scope } from '../../checker/scope.ts';
import type { TypeScope } from '../../types/dialect.ts';
import type { Implementation } from '../implementation.ts';
import type { PropsFlow } from '../props-flow.ts';

/** The component whose defaults are wanted. */
export interface DefaultsOwner {
  implementation: Implementation;
  flow: PropsFlow;
  /** Where each of its props is declared. Empty where they have no types. */
  props(): Map<string, Node[]>;
  /** The props whose types are derived from the entries of an object. */
  entries: Map<string, Node[]>;
  /** The defaults that another component gives the same props. */
  defaultsBehind(declarations: Node[]): Promise<DefaultExpressions>;
}

/** Each prop with its default's expression. Without one, its default is known to be unknown, and no later finder is asked. */
export type DefaultExpressions = (readonly [prop: string, expression: Node | undefined])[];

/** One way in which code gives props their defaults. */
export type DefaultsFinder = (
  scope: TypeScope,
  subject: DefaultsOwner,
) => DefaultExpressions | Promise<DefaultExpressions>;

export async function entriesOf(scope: Scope, object: Node | undefined): Promise<[string, Node][]> {
  return object ? [...(await objectEntries(scope, object)).entries] : [];
}

/** An expression of another function's variables, or of the component's state, would mean nothing to a reader. */
async function ifFixed(scope: Scope, value: Node | undefined): Promise<Node | undefined> {
  return value && 'value' in ((await defaultOf(scope, value)) ?? {}) ? value : undefined;
}

export function onlyFixed(scope: Scope, found: DefaultExpressions): Promise<DefaultExpressions> {
  return Promise.all(found.map(async ([name, value]) => [name, await ifFixed(scope, value)] as const));
}
