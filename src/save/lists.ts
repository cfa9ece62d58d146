import type { ArrayExpression, Node, ObjectExpression } from '@babel/types';
import { endOf, startOf, type Source } from './source.ts';

type List = ObjectExpression | ArrayExpression;

export const itemsOf = (list: List): Node[] =>
  (list.type === 'ObjectExpression' ? list.properties : list.elements) as Node[];

const UP_TO_COMMA = /^(?:[\s)]|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\r?\n)*,/;
const REST_OF_LINE = /^[ \t]*(?:\/\/.*|\/\*(?:[^*\n]|\*(?!\/))*\*\/[ \t]*)?(?=\r?\n)/;

/** An item with its parentheses and its comma, and the end of its line if only a remark follows. */
function extentOf(
  { text }: Source,
  item: Node,
): { start: number; end: number; hasComma: boolean; lineEnd?: number } {
  const start = (item.extra?.parenStart as number | undefined) ?? startOf(item);
  const closed = start === startOf(item) ? endOf(item) : text.indexOf(')', endOf(item)) + 1;
  const end = closed + (UP_TO_COMMA.exec(text.slice(closed))?.[0].length ?? 0);
  const rest = REST_OF_LINE.exec(text.slice(end))?.[0];
  return { start, end, hasComma: end > closed, lineEnd: rest === undefined ? undefined : end + rest.length };
}

/** The white space before a place, if it begins its line. */
function indentAt({ text }: Source, position: number): string | undefined {
  const before = text.slice(text.lastIndexOf('\n', position - 1) + 1, position);
  return before.trim() === '' ? before : undefined;
}

/** The source with an item put into an object or an array, laid out as its neighbours are. */
export function inserted(source: Source, list: List, index: number, item: string): Source {
  const items = itemsOf(list);
  const [previous, next] = [items[index - 1], items[index]];
  if (!previous) {
    const indent = next && indentAt(source, startOf(next));
    const padding = list.type === 'ObjectExpression' ? ' ' : '';
    const text =
      indent === undefined
        ? padding + item + (next ? `,${padding ? '' : ' '}` : padding)
        : `${source.newline}${indent}${item},`;
    return source.replaced(startOf(list) + 1, startOf(list) + 1, text);
  }
  const { start, end, hasComma, lineEnd } = extentOf(source, previous);
  const indent = indentAt(source, start);
  const [before, after] = hasComma ? ['', ','] : [',', ''];
  if (indent === undefined || lineEnd === undefined)
    return source.replaced(end, end, `${before} ${item}${after}`);
  // A remark at the end of a line stays with that line.
  return source.replaced(
    end,
    lineEnd,
    `${before}${source.text.slice(end, lineEnd)}${source.newline}${indent}${item}${after}`,
  );
}

/** The source without an item, and without its line if it had one to itself. */
export function removed(source: Source, list: List, index: number): Source {
  const items = itemsOf(list);
  const { start, end, hasComma, lineEnd } = extentOf(source, items[index] as Node);
  const indent = indentAt(source, start);
  if (indent !== undefined && lineEnd !== undefined)
    return source.replaced(start - indent.length, source.text.indexOf('\n', lineEnd) + 1, '');
  const previous = items[index - 1];
  const comma = previous && !hasComma ? extentOf(source, previous).end - 1 : undefined;
  if (comma !== undefined && source.text.slice(comma + 1, start).trim() === '')
    return source.replaced(comma, end, '');
  return source.replaced(start, end + Number(source.text[end] === ' '), '');
}
