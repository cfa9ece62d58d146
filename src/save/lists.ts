import type { ArrayExpression, Node, ObjectExpression } from '@babel/types';
import { endOf, startOf, type Source } from '../syntax/source.ts';

type List = ObjectExpression | ArrayExpression;

export const itemsOf = (list: List): Node[] =>
  (list.type === 'ObjectExpression' ? list.properties : list.elements) as Node[];

/** An item with all that belongs to it, in the order of the text. */
interface Piece {
  space: string;
  /** Comments that an empty line parts from it. They stay when it goes. */
  apart: string;
  /** From the comments above it up to its comma. */
  code: string;
  hasComma: boolean;
  /** The comments at the end of its line. */
  remark: string;
}

const BLOCK = String.raw`\/\*(?:[^*]|\*(?!\/))*\*\/`;
const TRIVIA = String.raw`\s|${BLOCK}|\/\/.*\r?\n`;
const TO_COMMA = new RegExp(String.raw`^(?:${TRIVIA}|\))*(?=,)`);
const TO_LAST_CODE = new RegExp(String.raw`^(?:(?:${TRIVIA})*\))*(?:[ \t]*${BLOCK})*`);
const REMARK = new RegExp(String.raw`^(?:[ \t]*${BLOCK})*(?:[ \t]*\/\/[^\r\n]*)?(?=[ \t]*(?:\r?\n|$))`);
const APART = new RegExp(String.raw`^(?:${TRIVIA})*(?:${BLOCK}|\/\/[^\r\n]*)[ \t]*(?:\r?\n[ \t]*){2,}`);

function piecesOf({ text }: Source, list: List): { head: string; pieces: Piece[]; foot: string } {
  const starts = itemsOf(list).map((item) => (item.extra?.parenStart as number | undefined) ?? startOf(item));
  const close = endOf(list) - 1;
  let at = startOf(list) + 1;
  const take = (pattern: RegExp, limit: number): string => {
    // A comment just before an item is that item's, and no remark on the one before.
    const found = pattern.exec(text.slice(at, limit) + (limit < close ? '\0' : ''))?.[0] ?? '';
    at += found.length;
    return found;
  };
  const head = take(REMARK, starts[0] ?? close);
  const pieces = itemsOf(list).map((item, index): Piece => {
    const [start = 0, limit = close] = starts.slice(index, index + 2);
    const space = take(/^\s*/, start);
    const apart = take(APART, start);
    const written = text.slice(at, (at = endOf(item)));
    const hasComma = TO_COMMA.test(text.slice(at, limit));
    const code = written + take(hasComma ? TO_COMMA : TO_LAST_CODE, limit);
    at += Number(hasComma);
    return { space, apart, code, hasComma, remark: take(REMARK, limit) };
  });
  return { head, pieces, foot: text.slice(at, close) };
}

/** The source with other items in an object or an array: one of its own by its index, with its comments, or new code. */
export function rearranged(source: Source, list: List, order: (number | string)[]): Source {
  const { head, pieces, foot } = piecesOf(source, list);
  const padding = list.type === 'ObjectExpression' ? ' ' : '';
  const lineStart = (space: string): string | undefined => /\r?\n[ \t]*$/.exec(space)?.[0];
  const ownLine = pieces.map(({ space }) => lineStart(space)).find(Boolean);
  const indent = /^[ \t]*/.exec(source.text.slice(source.text.lastIndexOf('\n', startOf(list)) + 1))?.[0];
  const newLine = ownLine ?? `${source.newline}${indent}  `;
  const usual = lineStart(pieces.at(-1)?.space ?? '') ?? ' ';
  let endsInComment = head.includes('//');
  const spaced = (space: string, isAboveItem = false): string =>
    (endsInComment || isAboveItem) && !space.includes('\n') ? newLine : space;

  const staying = new Set(order);
  const orphans = pieces.flatMap(({ apart }, index) =>
    apart && !staying.has(index) ? [{ index, apart }] : [],
  );
  const parts = order.map((entry, place) => {
    const own = typeof entry === 'number' ? pieces[entry] : undefined;
    const count = own ? orphans.filter(({ index }) => index < Number(entry)).length : 0;
    const above =
      orphans
        .splice(0, count)
        .map(({ apart }) => apart)
        .join('') + (own?.apart ?? '');
    const code = above + (own?.code ?? entry);
    const space = place === 0 ? (pieces[0]?.space ?? padding) : own && entry !== 0 ? own.space : usual;
    const comma = place < order.length - 1 || pieces.at(-1)?.hasComma ? ',' : '';
    const remark = own?.remark ?? '';
    const isCommented = /^\/(?:\/|\*[^]*?\*\/[ \t]*\r?\n)/.test(code);
    const text = spaced(space, isCommented) + code + comma + remark;
    // On a line that goes on, a remark would pass for the next item's.
    endsInComment = remark.includes('//') || (remark !== '' && place < order.length - 1);
    return text;
  });
  const left = orphans.map(({ apart }) => newLine + apart.trimEnd()).join('');
  endsInComment ||= left !== '';
  const isBare = order.length === 0 && !endsInComment && foot.trim() === '';
  const end = isBare ? '' : pieces.length === 0 && foot === '' ? padding : foot;
  const closing = endsInComment && !end.includes('\n') ? `${source.newline}${indent}${end.trimStart()}` : end;
  return source.replaced(startOf(list) + 1, endOf(list) - 1, head + parts.join('') + left + closing);
}

export const appended = (source: Source, list: List, item: string): Source =>
  rearranged(source, list, [...itemsOf(list).keys(), item]);

export const removed = (source: Source, list: List, index: number): Source =>
  rearranged(source, list, [...itemsOf(list).keys()].toSpliced(index, 1));
