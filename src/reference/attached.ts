import { classBehind, slotOf, type Slot } from '../registry/index.ts';
import type { ReferenceLike } from './types.ts';

export const NO_REFERENCE: ReferenceLike = { title: '', definitions: [] };

/**
 * A component's Reference, whatever the option `propertyName`, and also if the component is frozen.
 * One that is still being read is asked for, and the registry's listeners hear when it has come.
 */
export function referenceOf(given: unknown): ReferenceLike | undefined {
  const component = classBehind(given);
  if (Object(component) !== component) return undefined;
  const slot = slotOf(component);
  if (slot) return referenceIn(slot);
  const assigned: unknown = Object.getOwnPropertyDescriptor(component, '__xydUniform')?.value;
  return isReference(assigned) ? assigned : undefined;
}

export function referenceIn(slot: Slot): ReferenceLike | undefined {
  slot.load?.(false);
  return (slot.parsed ??= slot.json ? JSON.parse(slot.json) : undefined) as ReferenceLike | undefined;
}

export function isReference(value: unknown): value is ReferenceLike {
  const { title, definitions } = Object(value) as Partial<ReferenceLike>;
  return (
    typeof title === 'string' &&
    Array.isArray(definitions) &&
    definitions.every((entry) => Array.isArray(entry?.properties))
  );
}
