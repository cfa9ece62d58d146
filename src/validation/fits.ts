import { leftOutOf } from '../reference/closed.ts';
import { enumValues, shapeOf } from '../reference/kinds.ts';
import { isNullable } from '../reference/meta.ts';
import { childNodes } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { isContainer, isSameValue } from '../values/data.ts';
import { isOfKind } from './alternatives.ts';

export interface Fitting {
  /** The only keys that an object may have besides those of its type. Without it, any. */
  extraKeys?: ReadonlySet<string>;
  /** Values that need no check. */
  trusted?: ReadonlySet<unknown>;
}

/** Whether a value, and all inside it, is of a node's kinds. Unlike `validate`, it asks for no field and knows no limit. */
export function fits(
  reference: ReferenceLike,
  node: Property,
  value: unknown,
  fitting: Fitting = {},
  open: unknown[] = [],
): boolean {
  if (value === undefined || fitting.trusted?.has(value) || open.includes(value)) return true;
  const shape = shapeOf(reference, node);
  const { kind, body } = shape;
  if (value === null && (isNullable(node) || isNullable(body))) return true;
  if (kind === 'xor' || kind === 'union')
    return (body.properties ?? []).some((option) => fits(reference, option, value, fitting, open));
  if (kind === 'enum' && enumValues(body).some((member) => isSameValue(member, value))) return true;
  if (value === null) return kind === 'node' || kind === 'other';
  if (!isOfKind(reference, shape, value)) return false;
  if (!isContainer(value) || kind === 'other') return true;
  return Object.keys(value).every((key) => {
    const [child] = kind === 'node' ? [node] : childNodes(reference, shape, key);
    return child
      ? fits(reference, child, value[key], fitting, [...open, value])
      : (fitting.extraKeys?.has(key) ?? true) || leftOutOf(body).length > 0;
  });
}
