import { compile, TreeInterpreter, type JSONValue } from '@jmespath-community/jmespath';
import { isPlainArray, isPlainObject } from '../values/data.ts';
import { allowedKey, withoutBraces, type Formula } from './expression.ts';

interface QueryNode {
  type?: string;
  name?: string;
  left?: unknown;
}

/** In these the right side reads the left side's result, not the fields around the rule. */
const CHAINS = new Set([
  'Subexpression',
  'IndexExpression',
  'Projection',
  'ValueProjection',
  'FilterProjection',
  'Pipe',
]);

/** Parses a JMESPath query. */
export function parseQuery(text: string): Formula {
  const tree = compile(withoutBraces(text).trim());
  const names = new Set<string>();
  const collect = (node: unknown, isOuter: boolean): void => {
    if (typeof node !== 'object' || node === null) return;
    const { type = '', name = '', left } = node as QueryNode;
    if (type === 'Literal') return;
    if (type === 'Field' && allowedKey(name) && isOuter) names.add(name);
    for (const child of Object.values(node)) {
      collect(child, isOuter && type !== 'ExpressionReference' && (!CHAINS.has(type) || child === left));
    }
  };
  collect(tree, true);
  return {
    names: [...names],
    evaluate(lookup) {
      const data = asJson(Object.fromEntries([...names].map((name) => [name, lookup(name)])));
      return JSON.parse(JSON.stringify(TreeInterpreter.search(tree, data) ?? null)) ?? undefined;
    },
  };
}

/** Without prototypes, so that a field named `toString` finds nothing. */
function asJson(value: unknown): JSONValue {
  if (isPlainArray(value)) return value.map(asJson);
  if (isPlainObject(value)) {
    return Object.setPrototypeOf(
      Object.fromEntries(Object.entries(value).map(([key, field]) => [key, asJson(field)])),
      null,
    );
  }
  if (value instanceof Date) return value.toJSON();
  return /^(?:string|number|boolean)$/.test(typeof value) ? (value as JSONValue) : null;
}
