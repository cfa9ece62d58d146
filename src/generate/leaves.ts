import { isClosed, isStyle } from '../reference/closed.ts';
import { enumValues, type Shape } from '../reference/kinds.ts';
import { hasMeta, textMeta } from '../reference/meta.ts';
import type { Property } from '../reference/types.ts';
import { brokenLimit } from '../validation/broken-limit.ts';
import {
  examplesOf,
  fittingText,
  formattedText,
  nearestIn,
  nthNumber,
  numberRange,
  sizeRange,
} from '../validation/tagged-values.ts';
import { collectionTypeOf } from './collection-types.ts';

/** No clock is read, so the same seed gives the same values. */
const DATES = [
  '2024-03-15T12:30:00Z',
  '1970-01-01T00:00:00Z',
  '2024-02-29T23:59:59Z',
  '1999-12-31T23:59:59Z',
  '2050-01-01T00:00:00Z',
];
/** That ending is reserved, and never leads to a host. */
const NO_HOST = 'https://example.invalid';
const LONG_TEXT = 'A long text that goes on and on '.repeat(10).trim();
const TEXTS = [
  '',
  LONG_TEXT,
  'مرحبا بالعالم',
  'a',
  ' ',
  'Donaudampfschifffahrtsgesellschaftskapitän',
  'Zoë (50%) & 🙂 [1',
  'Two\nlines',
];
/** Two of them can be multiplied, or looped over, without hanging a page. */
const NUMBERS = [0, -1, 0.5, 1, 120, -2.5, 2, 10];
const TYPE_PARAMETER = /^[A-Z]$|^T[A-Z][a-z]\w*$/;

const nthDate = (nth: number): Date => new Date(Date.parse(DATES[0] as string) + nth * 86_400_000);

/** A type that is only a name for what its user chooses. */
export const isTypeParameter = ({ type, symbolDef, ofProperty }: Property): boolean =>
  !symbolDef && (ofProperty ? !/^(?:\$\$|object$|tuple$)/.test(type) : TYPE_PARAMETER.test(type));

/** Any text will do, as far as the type and `@format` go. */
export const isFreeText = (body: Property): boolean =>
  /^(?:string(?: & \{\})?)?$/.test(textMeta(body, 'signature') ?? '') &&
  formattedText(body, nthDate(0), '') === undefined;

function textsOf(body: Property, nth: number): string[] {
  const signature = textMeta(body, 'signature') ?? '';
  const count = nth > 0 ? ` ${nth + 1}` : '';
  if (isFreeText(body)) {
    const { least, most } = sizeRange(body, 'Length');
    const atLimits = [least, most].flatMap((size) =>
      size <= 1000 ? LONG_TEXT.repeat(4).slice(0, size) : [],
    );
    return [
      fittingText(body, `Text${count}`) ?? [],
      TEXTS,
      atLimits,
      examplesOf(body).filter((one) => typeof one === 'string'),
    ].flat();
  }
  if (/^`(?:[^`$\\]|\$\{(?:string|number|bigint)\})*`$/.test(signature))
    return [nth + 1, 0, 120].map((part) => signature.slice(1, -1).replace(/\$\{\w+\}/g, String(part)));
  if (signature) return [];
  if (textMeta(body, 'format') === 'color')
    return [`#${(0x336699 + nth).toString(16)}`, '#000000', '#ffffff'];
  const dated = [nthDate(nth), ...DATES.map((text) => new Date(text))];
  return dated.map((date, at) => formattedText(body, date, `${NO_HOST}/${nth + at}`) ?? '');
}

function numbersOf(body: Property, nth: number): number[] {
  if (hasMeta(body, 'signature')) return [];
  const range = numberRange(body);
  const limits = [range.least, range.most].filter(Number.isFinite);
  return [nthNumber(body, nth, 3), ...[...NUMBERS, ...limits].map((wanted) => nearestIn(range, wanted))];
}

/** What the platform's types take, where that can be told from the name. */
function namedValues(body: Property, nth: number): unknown[] {
  const collection = collectionTypeOf(body);
  if (collection) return [collection.collection === 'Set' ? new Set() : new Map()];
  if (isStyle(body)) return body.type === 'CSSProperties' ? [{}, { width: 0 }] : [{}];
  if (isClosed(body) || hasMeta(body, 'unresolved')) return [];
  if (/^(?:any|unknown)$/.test(body.type) || isTypeParameter(body))
    return textsOf({ ...body, meta: [] }, nth);
  const values: Record<string, () => unknown[]> = {
    ElementType: () => (hasMeta(body, 'signature') ? [] : ['div', 'span']),
    Error: () => [new Error('Text')],
    Key: () => [`key-${nth}`, nth],
    // One that never settles is a promise of anything.
    Promise: () => [
      /<(?:void|undefined)>$|^$/.test(textMeta(body, 'signature') ?? '')
        ? Promise.resolve()
        : new Promise(() => {}),
    ],
    Ref: () => [null],
    RegExp: () => [/a/],
    URL: () => [new URL(NO_HOST)],
    null: () => [null],
    object: () => [{}],
    symbol: () => [Symbol('Text')],
    undefined: () => [undefined],
    void: () => [undefined],
  };
  return Object.hasOwn(values, body.type) ? (values[body.type]?.() ?? []) : [];
}

/**
 * The values to try for a type that has no parts: an ordinary one, which differs for each `nth`, then the
 * edges that real data has. All keep to the doc tags. None where no value can be made.
 */
export function leafValues({ kind, body }: Shape, nth = 0): unknown[] {
  const all = (): unknown[] => {
    switch (kind) {
      case 'string':
        return textsOf(body, nth);
      case 'number':
        return numbersOf(body, nth);
      case 'bigint': {
        const literal = /^-?\d+(?=n$)/.exec(textMeta(body, 'signature') ?? '')?.[0];
        return literal ? [BigInt(literal)] : numbersOf(body, nth).filter(Number.isInteger).map(BigInt);
      }
      case 'boolean':
        return [nth % 2 === 1, nth % 2 === 0];
      case 'enum': {
        const members = enumValues(body);
        return [...members.slice(nth % members.length), ...members];
      }
      case 'date':
        return [nthDate(nth), ...DATES.slice(1).map((text) => new Date(text))];
      case 'node':
        return [...textsOf({ ...body, meta: [] }, nth).slice(0, 4), null, 0];
      default:
        return namedValues(body, nth);
    }
  };
  return [...new Set(all())].filter((value) => !brokenLimit(body, value));
}
