import { LIMIT_NAMES, LOWER_LIMITS, UPPER_LIMITS } from '../../reference/constraints.ts';
import { getMeta, hasMeta, textMeta } from '../../reference/meta.ts';
import { printDefault } from '../../reference/print.ts';
import type { Property } from '../../reference/types.ts';
import type { Assessment } from './change.ts';

/** What has changed about a value other than its type: its default, its deprecation, its limits. */
export function factChanges(before: Property, after: Property, isFromCaller: boolean): Assessment[] {
  const was = printDefault(before);
  const is = printDefault(after);
  const limits = LIMIT_NAMES.flatMap((name): Assessment[] => {
    const old = getMeta(before, name);
    const next = getMeta(after, name);
    if (old === next) return [];
    const isTighter = next !== undefined && (old === undefined || !isLooser(name, Number(old), Number(next)));
    const message = `${name} changed from ${String(old ?? 'none')} to ${String(next ?? 'none')}`;
    return [{ kind: isTighter ? 'narrowed' : 'widened', breaking: isTighter === isFromCaller, message }];
  });
  const defaults: Assessment[] =
    was === is
      ? []
      : [
          {
            kind: 'default',
            breaking: false,
            message: `default changed from ${was ?? 'none'} to ${is ?? 'none'}`,
          },
        ];
  return [...defaults, ...deprecationChanges(before, after), ...templateChanges(before, after), ...limits];
}

function isLooser(name: string, old: number, next: number): boolean {
  if (LOWER_LIMITS.some((lower) => lower === name)) return next < old;
  if (UPPER_LIMITS.some((upper) => upper === name)) return next > old;
  return name === 'step' && Math.abs(old / next - Math.round(old / next)) < 1e-9;
}

export function deprecationChanges(
  before: Pick<Property, 'meta'>,
  after: Pick<Property, 'meta'>,
): Assessment[] {
  if (hasMeta(before, 'deprecated') === hasMeta(after, 'deprecated')) return [];
  const reason = textMeta(after, 'deprecated');
  const message =
    reason === undefined
      ? 'is no longer deprecated'
      : `is deprecated${reason === 'true' ? '' : `: ${reason}`}`;
  return [{ kind: 'deprecated', breaking: false, message }];
}

/** The meta that says how a template may write a component or a prop. A selector is a list of such ways. */
const IN_TEMPLATES = [
  'tag',
  'selector',
  'attribute',
  'event',
  'transform',
  'bindable',
  'reflects',
  'readonly',
];

export function templateChanges(before: Pick<Property, 'meta'>, after: Pick<Property, 'meta'>): Assessment[] {
  return IN_TEMPLATES.flatMap((name): Assessment[] => {
    const old = textMeta(before, name);
    const next = textMeta(after, name);
    if (old === next) return [];
    const waysIn = (text?: string): string[] => text?.split(',').map((way) => way.trim()) ?? [];
    const breaking =
      name === 'readonly' ? next !== undefined : waysIn(old).some((way) => !waysIn(next).includes(way));
    const message = [old, next].includes('true')
      ? `${next ? 'now' : 'no longer'} ${name}`
      : `${name} changed from ${old ?? 'none'} to ${next ?? 'none'}`;
    return [{ kind: breaking ? 'narrowed' : 'widened', breaking, message }];
  });
}
