import type { ArrayExpression, Node } from '@babel/types';
import type { Source } from '../syntax/source.ts';
import type { Reach, ValueCode } from './reach.ts';

/** Where one item of a list comes from: an element that is written out, or an index of another list. */
export type ItemSource =
  { element: number } | { list: ValueCode; at: number; isLast: boolean; spread?: number };

export const slotsOfWhole = (list: ValueCode, length: number): ItemSource[] =>
  Array.from({ length }, (_, at) => ({ list, at, isLast: at === length - 1 }));

/** `list`, `list.slice(2)` or `list.slice(0, 2)`. */
function sliceOf(source: Source, node: Node): { owner: Node; start: number; end?: number } {
  const isSlice =
    node.type === 'CallExpression' &&
    node.callee.type === 'MemberExpression' &&
    source.of(node.callee.property) === 'slice';
  const bounds = isSlice
    ? node.arguments.map((one) => (one.type === 'NumericLiteral' ? one.value : NaN))
    : [NaN];
  if (!isSlice || node.callee.type !== 'MemberExpression' || bounds.includes(NaN))
    return { owner: node, start: 0 };
  return { owner: node.callee.object, start: bounds[0] ?? 0, end: bounds[1] };
}

/** The slots of an array literal that has `length` items. Nothing where its spreads leave that open. */
export function slotsOf(
  source: Source,
  reach: Reach,
  { elements }: ArrayExpression,
  length: number,
): ItemSource[] | undefined {
  const slices = elements.map((one) =>
    one?.type === 'SpreadElement' ? sliceOf(source, one.argument) : undefined,
  );
  const spreads = slices.filter((slice) => slice !== undefined);
  const open = spreads.filter(({ end }) => end === undefined);
  const known = slices.reduce(
    (sum, slice) => sum + (slice ? (slice.end ?? slice.start) - slice.start : 1),
    0,
  );
  // A slice may be shorter than its bounds, which only the total would show.
  const isOfOneList = new Set(spreads.map(({ owner }) => source.of(owner))).size === 1;
  const isCertain =
    open.length === 0 ? known === length : open.length === 1 && isOfOneList && known <= length;
  if (elements.includes(null) || !isCertain) return undefined;
  return slices.flatMap((slice, element): ItemSource[] => {
    if (!slice) return [{ element }];
    const { owner, start, end = start + length - known } = slice;
    return Array.from({ length: end - start }, (_, offset) => ({
      list: reach.whole(owner),
      at: start + offset,
      isLast: slice.end === undefined && start + offset === end - 1,
      spread: element,
    }));
  });
}

/** The elements of a list of these slots and this code. One that is written as it was is given by its index. */
export function elementsOf(items: (ItemSource | string)[], all: ItemSource[]): (number | string)[] {
  const runs: (ItemSource | string)[][] = [];
  for (const item of items) {
    const last = runs.at(-1)?.at(-1);
    const goesOn =
      typeof last === 'object' &&
      typeof item === 'object' &&
      'at' in last &&
      'at' in item &&
      last.spread === item.spread &&
      last.at + 1 === item.at;
    if (goesOn) runs.at(-1)?.push(item);
    else runs.push([item]);
  }
  return runs.map((run) => {
    const first = run[0] as ItemSource | string;
    const last = run.at(-1) as ItemSource;
    if (typeof first === 'string') return first;
    if ('element' in first) return first.element;
    const count = all.filter((slot) => 'at' in slot && slot.spread === first.spread).length;
    if (first.spread !== undefined && run.length === count) return first.spread;
    if (!('isLast' in last && last.isLast))
      return `...${first.list.code}.slice(${first.at}, ${first.at + run.length})`;
    return first.at > 0 ? `...${first.list.code}.slice(${first.at})` : `...${first.list.code}`;
  });
}
