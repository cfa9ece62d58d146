/** What one module says of one of its exports, in a page. */
export interface Slot {
  /** Empty while it is not known, and for an export that turns out to be no component. */
  json: string;
  /** The JSON is parsed when it is first read. */
  parsed?: unknown;
  /** The module, by its name in the project. */
  file?: string;
  /** That module is a story file, which only names the component. */
  isNamed?: boolean;
  /** That module is a story file, and the component is known there by this tag alone. */
  tag?: string;
  /** A dev server is behind it. */
  isLive?: boolean;
  /** Asks that server, or the built site, for the Reference. It is there only until the answer has come. */
  load?(isBlocking: boolean): void;
  /** Why the module's types were not read. */
  failure?: string;
}

/** What the code that the pass appends shares with the preview, through a global. */
export interface Registry {
  /** Each module that exports a value has a slot for it. The first that holds a Reference counts, and one that was assigned is first. */
  slots: WeakMap<object, Slot[]>;
  /** In development, by file and export: a component that Fast Refresh has replaced keeps its slot. */
  named: Map<string, Slot>;
  listeners: Set<() => void>;
  /** By a story's export, the slot of its data. */
  data?: WeakMap<object, Slot>;
  /** The page's first address. */
  base?: string;
  /** In a built Storybook, the files of shared types that have been loaded. */
  packs?: Map<string, unknown[]>;
}

export const REGISTRY_KEY = 'storybook-addon-uniform-props.references';

export function registry(): Registry {
  const globals = globalThis as { [key: symbol]: Registry | undefined };
  return (globals[Symbol.for(REGISTRY_KEY)] ??= {
    slots: new WeakMap(),
    named: new Map(),
    listeners: new Set(),
  });
}

/** A custom element is named by its tag. */
export const classBehind = (component: unknown): unknown =>
  typeof component === 'string' ? globalThis.customElements?.get(component) : component;

/** The slot that holds a component's Reference, will hold it, or says why none does. */
export function slotOf(given: unknown): Slot | undefined {
  const slots = registry().slots.get(classBehind(given) as object) ?? [];
  return (
    slots.find(({ json, parsed, load }) => json || parsed || load) ?? slots.find(({ failure }) => failure)
  );
}

/** Whether it is known to be a component. What a dev server is still reading may turn out to be none. */
export function hasReference(value: unknown): boolean {
  const slot = slotOf(value);
  return Boolean(slot?.json || (slot?.load && !slot.isLive));
}

/** Holds the page until a component's types have been read. */
export function loadNow(component: unknown): void {
  for (let slot = slotOf(component); slot?.load; slot = slotOf(component)) slot.load(true);
}

/** Settles once a component's types have been read. */
export const whenLoaded = (component: unknown): Promise<void> => whenFilled(() => slotOf(component));

export function whenFilled(find: () => Slot | undefined): Promise<void> {
  return new Promise((resolve) => {
    const check = (): void => {
      const load = find()?.load;
      if (load) return load(false);
      registry().listeners.delete(check);
      resolve();
    };
    registry().listeners.add(check);
    check();
  });
}
