import { isEvent } from '../../channel/summary.ts';
import { nodesAt, possibleShapes } from '../../reference/navigate.ts';
import { controlledPairs } from '../../reference/pairs.ts';
import type { Patch } from '../../reference/patch.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { isPlainObject } from '../../reference/values.ts';
import type { Binding, UniformPropsParameters } from '../parameters.ts';

/** The story's bindings, changed by what was linked or unlinked in the panel. */
export function bindingsOf(
  reference: ReferenceLike,
  bind: UniformPropsParameters['bind'],
  linked: Map<string, string | null>,
): Map<string, Binding> {
  const written =
    bind === 'auto' ? controlledPairs(reference) : Object.entries(isPlainObject(bind) ? bind : {});
  const all = new Map<string, Binding | null>([...written, ...linked]);
  return new Map([...all].filter((entry): entry is [string, Binding] => Boolean(entry[1])));
}

/** What one call of a bound callback writes. */
export function boundPatches(reference: ReferenceLike, binding: Binding, args: unknown[]): Patch[] {
  if (typeof binding === 'function') {
    const changes = binding(...args);
    return Object.entries(isPlainObject(changes) ? changes : {}).map(([name, value]) => ({
      path: name.split('.'),
      value,
    }));
  }
  const path = binding.split('.');
  const [first, second] = args;
  if (!isEvent(first)) return [{ path, value: first }];
  // `(event, value)` is as common as reading the event.
  if (second !== undefined) return [{ path, value: second }];
  const kinds = nodesAt(reference, path)
    .flatMap((node) => possibleShapes(reference, node))
    .map(({ kind }) => kind);
  const { type, checked, value } = Object(first.target) as Partial<HTMLInputElement>;
  if (kinds.includes('boolean') || (type === 'checkbox' && !kinds.includes('string')))
    return [{ path, value: checked }];
  if (kinds.length === 0 || !kinds.every((kind) => kind === 'number')) return [{ path, value }];
  return Number.isFinite(Number(value)) ? [{ path, value: Number(value) }] : [];
}
