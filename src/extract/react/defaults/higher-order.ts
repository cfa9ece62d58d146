import * as ast from 'typescript/ast';
import { typeOfSymbol } from '../../checker/scope.ts';
import { isFunctionNode, onlyResult, unwrap } from '../../checker/syntax.ts';
import type { TypeScope } from '../../types/dialect.ts';
import { implementationOf } from '../implementation.ts';
import { flowOf } from '../props-flow.ts';
import { isSameProp, propDeclarations } from '../same-props.ts';
import { calledFunction } from '../wrappers/factory.ts';
import { componentArguments } from '../wrappers/higher-order.ts';
import { isLazy } from '../wrappers/lazy.ts';
import { isTransparent } from '../wrappers/transparent.ts';
import {
  entriesOf,
  onlyFixed,
  type DefaultExpressions,
  type DefaultsFinder,
  type DefaultsOwner,
} from './finder.ts';
import { passedOn } from './wrapped.ts';

/** What a higher-order component does to the props before the function behind it sees them. */
export const higherOrderDefaults: DefaultsFinder = async (scope, subject) => {
  const { trail, body } = subject.implementation;
  const calls = trail
    .filter(ast.isCallExpression)
    .filter((call) => !isTransparent(call) && !isLazy(call) && componentArguments(call).length > 0);
  if (!body || calls.length === 0 || /^styled\b/.test(calls.at(-1)?.getText() ?? '')) return [];
  const supplied = await Promise.all(calls.map((call) => suppliedBy(scope, call)));
  return [...supplied.flat(), ...(await notItsProps(scope, subject, body, calls))];
};

async function suppliedBy(scope: TypeScope, call: ast.CallExpression): Promise<DefaultExpressions> {
  const called = await calledFunction(scope, call);
  const made = called && onlyResult(called);
  const { body } = made ? await implementationOf(scope, [made]) : {};
  const flow = await flowOf(scope, body);
  const own = [...flow.destructured].flatMap(([name, { initializer }]) =>
    initializer ? [[name, initializer] as const] : [],
  );
  const fixed = await onlyFixed(scope, [...own, ...((body && passedOn(body, flow)?.before) ?? [])]);
  // `withProps(Button, { size: 'lg' })` may give a default, or a value that no caller can change.
  const given = [call, unwrap(call.expression)]
    .filter(ast.isCallExpression)
    .flatMap((one) => one.arguments.filter((node) => !isFunctionNode(node)));
  const entries = (await Promise.all(given.map((node) => entriesOf(scope, node)))).flat();
  const isDefaults = /default/i.test(call.expression.getText().replace(/\(.*/s, ''));
  return [...fixed, ...entries.map(([name, value]) => [name, isDefaults ? value : undefined] as const)];
}

/** The props that only share their names with those of the function that was found. */
async function notItsProps(
  scope: TypeScope,
  { props: declared, flow }: DefaultsOwner,
  body: ast.Node,
  calls: ast.CallExpression[],
): Promise<DefaultExpressions> {
  const props = declared();
  const symbol = await scope.checker.getSymbolOfNode(body);
  const inner = symbol && (await propDeclarations(scope, await typeOfSymbol(scope, symbol)));
  const isSure = calls.every((call) => componentArguments(call).length === 1);
  const isOther = (name: string): boolean => {
    const outer = props.get(name) ?? [];
    const own = inner?.get(name) ?? [];
    const isTyped = outer.length > 0 && own.length > 0 && !own.every(ast.isBindingElement);
    return isTyped ? !isSameProp(outer, own) : !isSure && !isSameProp(outer, own);
  };
  return [...new Set([...props.keys(), ...flow.destructured.keys()])]
    .filter(isOther)
    .map((name) => [name, undefined]);
}
