import type { ReferenceLike } from './types.ts';

/** One component's Reference in a page. It is parsed when it is first read. */
export interface Slot {
  json: string;
  parsed?: ReferenceLike;
}

/** What the code that the Vite pass appends shares with the preview, through a global. */
export interface Registry {
  slots: WeakMap<object, Slot>;
  /** In development, by file and export: a component that Fast Refresh has replaced keeps its slot. */
  named: Map<string, Slot>;
  listeners: Set<() => void>;
}

export const REGISTRY_KEY = 'storybook-addon-uniform-props.registry';

export function registry(): Registry {
  const globals = globalThis as { [key: symbol]: Registry | undefined };
  return (globals[Symbol.for(REGISTRY_KEY)] ??= {
    slots: new WeakMap(),
    named: new Map(),
    listeners: new Set(),
  });
}

/** A component's Reference, whatever the option `propertyName`, and also if the component is frozen. */
export function referenceOf(component: unknown): ReferenceLike | undefined {
  if (Object(component) !== component) return undefined;
  const slot = registry().slots.get(component as object);
  if (slot) return (slot.parsed ??= JSON.parse(slot.json) as ReferenceLike);
  const assigned: unknown = Object.getOwnPropertyDescriptor(component, '__xydUniform')?.value;
  return isReference(assigned) ? assigned : undefined;
}

export function isReference(value: unknown): value is ReferenceLike {
  const { title, definitions } = Object(value) as Partial<ReferenceLike>;
  return (
    typeof title === 'string' &&
    Array.isArray(definitions) &&
    definitions.every((entry) => Array.isArray(entry?.properties))
  );
}
