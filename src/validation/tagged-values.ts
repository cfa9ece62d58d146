import { getMeta, hasMeta, numberMeta, textMeta } from '../reference/meta.ts';
import type { Property } from '../reference/types.ts';
import { ownValue } from '../values/data.ts';
import { brokenLimit } from './broken-limit.ts';

// Values that keep to a node's doc tags, for the panel's starting values and for generated ones.

/** A node's examples, from `@example` and `@examples`. */
export function examplesOf(node: Property): unknown[] {
  const list = getMeta(node, 'examples');
  return [
    ...(hasMeta(node, 'example') ? [getMeta(node, 'example')] : []),
    ...(Array.isArray(list) ? list : []),
  ];
}

export interface Range {
  least: number;
  most: number;
  step?: number;
}

export const numberRange = (node: Property): Range => ({
  least: numberMeta(node, 'minimum') ?? -Infinity,
  most: numberMeta(node, 'maximum') ?? Infinity,
  step: numberMeta(node, 'step'),
});

/** How many items or characters a node takes. */
export const sizeRange = (node: Property, of: 'Items' | 'Length'): Range => ({
  least: numberMeta(node, `min${of}`) ?? 0,
  most: numberMeta(node, `max${of}`) ?? Infinity,
});

/** The number in a range that is nearest to another. Steps count from the minimum. */
export function nearestIn({ least, most, step }: Range, wanted: number): number {
  const within = Math.min(Math.max(wanted, least), most);
  const start = Number.isFinite(least) ? least : 0;
  return step ? Number((start + Math.floor((within - start) / step + 1e-9) * step).toPrecision(15)) : within;
}

/** Each `nth` gives another number, upwards from the one nearest to `from`, and past the maximum downwards. */
export function nthNumber(node: Property, nth: number, from = 0): number {
  const range = numberRange(node);
  const first = nearestIn(range, from);
  const step = range.step ?? 1;
  const above = Math.floor((range.most - first) / step);
  const next = first + (nth <= above ? nth : above - nth) * step;
  return next < range.least ? first : next;
}

/** The text of a node's `@format`, if that is one which is known. `address` is the origin of a URL. */
export function formattedText(node: Property, moment: Date, address: string): string | undefined {
  const instant = moment.toISOString();
  const texts = { color: '#000000', url: `${address}/`, date: instant.slice(0, 10), 'date-time': instant };
  return ownValue(texts, textMeta(node, 'format') ?? '') as string | undefined;
}

/** A text if it fits, else an example or that text padded. No text is derived from a pattern. */
export function fittingText(node: Property, plain: string): string | undefined {
  const { least, most } = sizeRange(node, 'Length');
  const padded = ['x', 'X', '0'].map((filler) =>
    plain.slice(0, most).padEnd(Math.min(least || 1, 1000), filler),
  );
  const candidates = [plain, ...examplesOf(node).filter((example) => typeof example === 'string'), ...padded];
  return candidates.find((text) => !brokenLimit(node, text));
}
