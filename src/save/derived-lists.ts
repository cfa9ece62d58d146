import type { ConditionalExpression, Node } from '@babel/types';
import { boundNames, childrenOf, endOf, freeName, Source, startOf } from '../syntax/source.ts';

// The short forms for a list that is written elsewhere. Each names that list once.

/** `list.map((item, index) => (index === 1 ? … : item))`. */
export interface MapCall {
  list: Node;
  item: string;
  index: string;
  /** By index, the code of an item. */
  branches: Map<string, Node>;
  /** Where the next branch goes. */
  rest: Node;
}

function methodCall(source: Source, node: Node): { list: Node; method: string; given: Node[] } | undefined {
  return node.type === 'CallExpression' && node.callee.type === 'MemberExpression'
    ? { list: node.callee.object, method: source.of(node.callee.property), given: node.arguments }
    : undefined;
}

export function mappedIn(source: Source, node: Node): MapCall | undefined {
  const { list, method, given: [callback] = [] } = methodCall(source, node) ?? {};
  if (!list || method !== 'map' || callback?.type !== 'ArrowFunctionExpression') return undefined;
  const [item = '', index = ''] = callback.params.map((parameter) => source.of(parameter));
  const indexIn = ({ test }: ConditionalExpression): string | undefined => {
    const [, name, at] = /^([\w$]+) === (\d+)$/.exec(source.of(test)) ?? [];
    return name === index ? at : undefined;
  };
  const branches = new Map<string, Node>();
  let rest: Node = callback.body;
  for (; rest.type === 'ConditionalExpression' && indexIn(rest); rest = rest.alternate)
    branches.set(indexIn(rest) as string, rest.consequent);
  return branches.size > 0 && source.of(rest) === item ? { list, item, index, branches, rest } : undefined;
}

/** The code of a branch, with other code in the place of its item's name. */
export function withItemAs(source: Source, branch: Node, item: string, code: string): string {
  const usesIn = (node: Node): Node[] => {
    if (node.type === 'Identifier') return node.name === item ? [node] : [];
    const isHidden =
      node.type === 'ArrowFunctionExpression' && node.params.some((one) => source.of(one) === item);
    const name = 'computed' in node && !node.computed && ('key' in node ? node.key : node.property);
    return isHidden
      ? []
      : childrenOf(node)
          .filter((child) => child !== name)
          .flatMap(usesIn);
  };
  const start = startOf(branch);
  return usesIn(branch)
    .toSorted((left, right) => startOf(right) - startOf(left))
    .reduce(
      (text, use) => text.slice(0, startOf(use) - start) + code + text.slice(endOf(use) - start),
      source.of(branch),
    );
}

/** The list that one of these forms, or a slice, is made of. */
export function listBehind(source: Source, node: Node): Node | undefined {
  const { list, method, given = [] } = methodCall(source, node) ?? {};
  const code = given.map((one) => source.of(one)).join();
  const isOurs =
    method === 'slice'
      ? /^[\d,]*$/.test(code)
      : method === 'filter'
        ? /^\(_, index\) =>(?:\s*index !== \d+\s*(?:&&)?)+$/.test(code)
        : mappedIn(source, node);
  return isOurs ? list : undefined;
}

/** A list with the item at one index replaced by what `write` makes of its name. */
export function mapping(source: Source, list: string, at: string, write: (item: string) => string): string {
  // An inner list's names may hide an outer one's, but not the file's own.
  const taken = new Set(boundNames(source));
  const item = freeName('item', taken);
  const index = freeName('index', taken);
  return `${list}.map((${item}, ${index}) => (${index} === ${at} ? ${write(item)} : ${item}))`;
}

/** Nothing unless the items that stay are in their order, with new ones only around them. */
export function trimming(list: string, length: number, order: (number | string)[]): string | undefined {
  const first = order.findIndex((one) => typeof one === 'number');
  const last = order.findLastIndex((one) => typeof one === 'number');
  const staying = order.slice(first, last + 1);
  if (
    first === -1 ||
    staying.some((one, at) => typeof one === 'string' || one <= Number(staying[at - 1] ?? -1))
  )
    return undefined;
  const kept = new Set(staying);
  const gone = Array.from({ length }, (_, at) => at).filter((at) => !kept.has(at));
  const rest =
    gone.length > 0
      ? `${list}.filter((_, index) => ${gone.map((at) => `index !== ${at}`).join(' && ')})`
      : list;
  return staying.length === order.length
    ? rest
    : `[${[...order.slice(0, first), `...${rest}`, ...order.slice(last + 1)].join(', ')}]`;
}
