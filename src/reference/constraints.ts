import { textMeta } from './meta.ts';
import type { Property } from './types.ts';

export const LOWER_LIMITS = ['minimum', 'minLength', 'minItems'] as const;
export const UPPER_LIMITS = ['maximum', 'maxLength', 'maxItems'] as const;
/** The meta that narrows which values a node takes. */
export const LIMIT_NAMES = [...LOWER_LIMITS, ...UPPER_LIMITS, 'step', 'pattern', 'uniqueItems'] as const;

export function patternOf(node: Property): RegExp | undefined {
  const source = textMeta(node, 'pattern');
  try {
    return source === undefined ? undefined : new RegExp(source, 'u');
  } catch {
    return undefined;
  }
}
