import jsep from 'jsep';
import { isContainer } from '../values/data.ts';

export type Lookup = (name: string) => unknown;

/** A parsed rule: the names that it reads, and its value given theirs. */
export interface Formula {
  names: string[];
  evaluate(lookup: Lookup): unknown;
}

type Evaluate = Formula['evaluate'];

const FORBIDDEN_KEYS = new Set(['__proto__', 'constructor', 'prototype']);

/** Objects count as absent, because converting one would call its methods. */
const scalar = (value: unknown): number =>
  (typeof value === 'object' && value !== null
    ? value instanceof Date
      ? value.getTime()
      : NaN
    : typeof value === 'function'
      ? NaN
      : value) as number;

const isLooselyEqual = (left: unknown, right: unknown): boolean =>
  (left ?? null) === (right ?? null) ||
  (typeof left !== typeof right &&
    [left, right].every((side) => /^(?:string|number)$/.test(typeof side)) &&
    Number(left) === Number(right));

const OPERATORS = new Map<string, (left: unknown, right: unknown) => unknown>([
  ['===', (left, right) => left === right],
  ['!==', (left, right) => left !== right],
  ['==', isLooselyEqual],
  ['!=', (left, right) => !isLooselyEqual(left, right)],
  ['<', (left, right) => scalar(left) < scalar(right)],
  ['<=', (left, right) => scalar(left) <= scalar(right)],
  ['>', (left, right) => scalar(left) > scalar(right)],
  ['>=', (left, right) => scalar(left) >= scalar(right)],
  [
    '+',
    (left, right) =>
      typeof left === 'string' || typeof right === 'string'
        ? asText(left) + asText(right)
        : Number(scalar(left)) + Number(scalar(right)),
  ],
  ['-', (left, right) => Number(scalar(left)) - Number(scalar(right))],
  ['*', (left, right) => Number(scalar(left)) * Number(scalar(right))],
  ['/', (left, right) => Number(scalar(left)) / Number(scalar(right))],
  ['%', (left, right) => Number(scalar(left)) % Number(scalar(right))],
  ['&&', (left, right) => left && right],
  ['||', (left, right) => left || right],
  ['??', (left, right) => left ?? right],
]);

export function asText(value: unknown): string {
  return /^(?:string|number|boolean|bigint)$/.test(typeof value) && !Number.isNaN(value) ? String(value) : '';
}

export const withoutBraces = (text: string): string => /^\s*\{\{([^]*)\}\}\s*$/.exec(text)?.[1] ?? text;

/** Parses an expression, with or without `{{ }}`. It throws for anything but names, literals and operators. */
export function parseExpression(text: string): Formula {
  const names = new Set<string>();
  const evaluate = compile(jsep(text.replace(/\{\{([^]*?)\}\}/g, '($1)')) as jsep.CoreExpression, names);
  return { names: [...names], evaluate };
}

/** Text with expressions in `{{ }}`. */
export function parseTemplate(text: string): Formula {
  const parts = text.split(/\{\{([^]*?)\}\}/).map((part, index) => {
    if (index % 2 === 0 && part.includes('{{')) throw new SyntaxError('"{{" is not closed');
    return index % 2 === 0 ? part : parseExpression(part);
  });
  if (parts.length === 1) {
    const { names, evaluate } = parseExpression(text);
    return { names, evaluate: (lookup) => asText(evaluate(lookup)) };
  }
  return {
    names: parts.flatMap((part) => (typeof part === 'string' ? [] : part.names)),
    evaluate: (lookup) =>
      parts.map((part) => (typeof part === 'string' ? part : asText(part.evaluate(lookup)))).join(''),
  };
}

function compile(node: jsep.CoreExpression, names: Set<string>): Evaluate {
  const sub = (child: jsep.Expression): Evaluate => compile(child as jsep.CoreExpression, names);
  switch (node.type) {
    case 'Literal':
      return () => node.value;
    case 'Identifier':
      if (node.name === 'undefined') return () => undefined;
      names.add(allowedKey(node.name));
      return (lookup) => lookup(node.name);
    case 'MemberExpression': {
      const owner = sub(node.object);
      const written = node.computed ? node.property.value : node.property.name;
      if (typeof written === 'string') allowedKey(written);
      const key = node.computed ? sub(node.property) : () => written;
      return (lookup) => memberOf(owner(lookup), asText(key(lookup)));
    }
    case 'UnaryExpression': {
      const operand = sub(node.argument);
      if (node.operator === '!') return (lookup) => !operand(lookup);
      if (node.operator === '-') return (lookup) => -scalar(operand(lookup));
      throw new SyntaxError(`"${node.operator}" is not allowed`);
    }
    case 'BinaryExpression': {
      const apply = OPERATORS.get(node.operator);
      const left = sub(node.left);
      const right = sub(node.right);
      if (!apply) throw new SyntaxError(`"${node.operator}" is not allowed`);
      return (lookup) => apply(left(lookup), right(lookup));
    }
    case 'ConditionalExpression': {
      const test = sub(node.test);
      const consequent = sub(node.consequent);
      const alternate = sub(node.alternate);
      return (lookup) => (test(lookup) ? consequent : alternate)(lookup);
    }
    default:
      throw new SyntaxError(
        node.type === 'CallExpression' ? 'calls are not allowed' : 'it is not one expression',
      );
  }
}

export function allowedKey(key: string): string {
  if (FORBIDDEN_KEYS.has(key)) throw new SyntaxError(`"${key}" is not allowed`);
  return key;
}

function memberOf(owner: unknown, key: string): unknown {
  if (typeof owner === 'string') return key === 'length' ? owner.length : undefined;
  return isContainer(owner) && Object.hasOwn(owner, key) ? owner[key] : undefined;
}
