import { patternOf } from '../reference/constraints.ts';
import { getMeta, numberMeta, textMeta } from '../reference/meta.ts';
import type { Property } from '../reference/types.ts';
import { isSameValue } from '../values/data.ts';
import { isMismatch } from './pattern.ts';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** How a value of the right type breaks its node's limits, if it does. */
export function brokenLimit(node: Property, value: unknown): string | undefined {
  if (!node.meta) return undefined;
  const outside = (
    size: number | bigint,
    least: string,
    most: string,
    say: (limit: number) => string,
  ): string | undefined => {
    const lower = numberMeta(node, least);
    const upper = numberMeta(node, most);
    if (lower !== undefined && size < lower) return say(lower).replace('#', 'least');
    return upper !== undefined && size > upper ? say(upper).replace('#', 'most') : undefined;
  };
  if (typeof value === 'number' || typeof value === 'bigint') {
    return (
      outside(value, 'minimum', 'maximum', (limit) => `Must be at # ${limit}`) ?? offStep(node, Number(value))
    );
  }
  if (typeof value === 'string') {
    const mismatch = isMismatch(patternOf(node), value)
      ? `Must match ${textMeta(node, 'pattern')}`
      : undefined;
    return (
      outside(
        [...value].length,
        'minLength',
        'maxLength',
        (limit) => `Must have at # ${counted(limit, 'character')}`,
      ) ?? mismatch
    );
  }
  if (!Array.isArray(value)) return undefined;
  const repeated =
    getMeta(node, 'uniqueItems') === 'true' && hasRepeats(value) ? 'Items must differ' : undefined;
  return (
    outside(value.length, 'minItems', 'maxItems', (limit) => `Must have at # ${counted(limit, 'item')}`) ??
    repeated
  );
}

/** Steps count from the minimum, as they do in an `<input>`. */
function offStep(node: Property, value: number): string | undefined {
  const step = numberMeta(node, 'step');
  const steps = step ? (value - (numberMeta(node, 'minimum') ?? 0)) / step : 0;
  return Math.abs(steps - Math.round(steps)) > 1e-9 ? `Must be in steps of ${step}` : undefined;
}

function hasRepeats(items: unknown[]): boolean {
  const objects = items.filter((item) => typeof item === 'object');
  return (
    new Set(items).size < items.length ||
    objects.some((item, index) => objects.findIndex((other) => isSameValue(item, other)) < index)
  );
}
