import type { Node } from '@babel/types';
import { childrenOf, endOf, freeName, keyOf, namesIn, SaveError, Source, startOf } from '../syntax/source.ts';
import { listBehind } from './derived-lists.ts';

// A call may give another value each time, as one that counts ids does. So each is made once, and in its turn.

interface Call {
  node: Node;
  /** The keys on the way to it. */
  path: string[];
}

/** These give the like of their last value. */
const SPY = /^(?:fn|action)\(/;
const BUILT_IN = /^(?:Date|Map|Set|RegExp|URL|\w*Error)$/;

/** The outermost calls that are made when an expression is evaluated, in that order. */
export function callsIn(source: Source, node: Node, path: string[] = []): Call[] {
  if (/Function|Method|Class/.test(node.type)) return [];
  const list = listBehind(source, node);
  if (list) return callsIn(source, list, path);
  const isCall =
    node.type === 'NewExpression'
      ? !BUILT_IN.test(source.of(node.callee))
      : /^(?:(?:Optional)?Call|TaggedTemplate|Update|Await)Expression$/.test(node.type);
  if (isCall) return SPY.test(source.of(node)) ? [] : [{ node, path }];
  // What is called only if a condition holds cannot be moved out of it.
  const isChoice = node.type === 'ConditionalExpression' || node.type === 'LogicalExpression';
  const key = keyOf(node);
  const inner = childrenOf(node).flatMap((child) =>
    callsIn(source, child, key === undefined ? path : [...path, key]),
  );
  return isChoice && inner.length > 0
    ? [{ node, path }]
    : inner.toSorted((left, right) => startOf(left.node) - startOf(right.node));
}

const standIn = (at: number): string => `__uniformPropsCall${at}__`;
const STAND_IN = /__uniformPropsCall(\d+)__/g;

/** Where calls can be moved to: before a statement, as constants whose names begin with `prefix`. */
export interface Hoisting {
  at: number;
  prefix: string;
}

/** Runs `write` on a source in which names stand for the calls in a node. Those that it repeats or reorders become constants. */
export function withCallsKept(
  source: Source,
  node: Node,
  write: (source: Source) => Source,
  hoisting?: Hoisting,
): Source {
  const calls = callsIn(source, node);
  const codes = calls.map((call) => source.of(call.node));
  const written = write(
    calls.reduceRight(
      (now, call, at) => now.replaced(startOf(call.node), endOf(call.node), standIn(at)),
      source,
    ),
  );
  const used = Array.from(written.text.matchAll(STAND_IN), ([, at]) => Number(at));
  const misplaced =
    used.find((at, place) => at <= (used[place - 1] ?? -1)) ??
    // It would give the value of the one that is gone.
    used.find((at) => codes.some((code, other) => other < at && code === codes[at] && !used.includes(other)));
  const filled = (text: string, names: string[]): Source =>
    new Source(
      text.replace(STAND_IN, (_, at: string) => names[Number(at)] ?? ''),
      source.file,
    );
  if (misplaced === undefined) {
    const isBare = (at: number): boolean => !/^(?:Call|New)/.test(calls[at]?.node.type ?? '');
    const isRead = (at: number): boolean => new RegExp(`${standIn(at)}[.[!]`).test(written.text);
    return filled(
      written.text,
      codes.map((code, at) => (isBare(at) && isRead(at) ? `(${code})` : code)),
    );
  }
  if (!hoisting)
    throw new SaveError(
      `${calls[misplaced]?.path.join('.') || 'A value'} comes from ${codes[misplaced]}, which would be called once more. Give that value a name first.`,
    );
  const taken = namesIn(source.program);
  const names = calls.map(({ path }) => {
    const key = (path.at(-1) ?? 'base').replace(/(?:^|[^\p{L}\p{Nd}]+)(.?)/gu, (_, first: string) =>
      first.toUpperCase(),
    );
    return freeName(hoisting.prefix + key, taken);
  });
  const { newline, semicolon } = source;
  const constants = names.map((name, at) => `const ${name} = ${codes[at]}${semicolon}${newline}`).join('');
  return filled(
    written.text.slice(0, hoisting.at) + constants + newline + written.text.slice(hoisting.at),
    names,
  );
}
