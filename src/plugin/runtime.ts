import type { Registry, Slot } from '../reference/registry.ts';

// These functions run in the user's module, as text, so they can use nothing from around them.

/** What is known of one file. */
export interface Update {
  file: string;
  /** The JSON of each Reference, by its export's name in that file. */
  references: Record<string, string>;
  failure?: string;
}

type Entry = [read: () => unknown, name: string];

export interface Setup extends Update {
  key: string;
  property: string;
  /** Under a dev server, the event by which it may send updates. */
  event?: string;
  /** Where to ask for the References, if they are still being read. */
  url?: string;
}

interface Hot {
  on(event: string, listener: (update: Update) => void): void;
}

/** Gives each entry's value the property that holds its Reference. */
export function attach(setup: Setup, entries: Entry[], hot?: Hot): void {
  const { file, property, url } = setup;
  const isLive = Boolean(setup.event);
  const globals = globalThis as { [key: symbol]: Registry | undefined };
  const shared: Registry = globals[Symbol.for(setup.key)] || {
    slots: new WeakMap(),
    named: new Map(),
    listeners: new Set(),
  };
  globals[Symbol.for(setup.key)] = shared;
  const claims = shared.claims || (shared.claims = new WeakMap<object, Slot[]>());
  const named = isLive ? shared.named : new Map<string, Slot>();
  const own = entries.map(([, name]): Slot => {
    const slot = named.get(`${file}#${name}`) || { json: '', file, isLive };
    named.set(`${file}#${name}`, slot);
    return slot;
  });

  const settle = ({ references, failure }: Omit<Update, 'file'>, load?: Slot['load']): void => {
    own.forEach((slot, index) => {
      const json = references[(entries[index] as Entry)[1]];
      Object.assign(
        slot,
        { load, failure },
        typeof json === 'string' && json !== slot.json && { json, parsed: undefined },
      );
    });
    shared.listeners.forEach((listener) => listener());
  };
  let isAsking = false;
  const load = (isBlocking: boolean): void => {
    if (isAsking && !isBlocking) return;
    isAsking = true;
    const request = new XMLHttpRequest();
    const answer = (): void => {
      if (!own.some((slot) => slot.load === load)) return;
      const isJson = request.status === 200 && request.responseText.startsWith('{');
      settle(
        isJson
          ? JSON.parse(request.responseText)
          : { references: {}, failure: 'The dev server did not answer.' },
      );
    };
    request.onloadend = answer;
    try {
      request.open('GET', url as string, !isBlocking);
      request.send();
    } catch {
      answer();
    }
  };

  entries.forEach(([read], index) => {
    try {
      const target = read() as object;
      const claimed = claims.get(target);
      if (claimed) claimed.push(own[index] as Slot);
      if (claimed || shared.slots.has(target)) return;
      const assigned = Object.getOwnPropertyDescriptor(target, property);
      const slots: Slot[] = [own[index] as Slot, ...(assigned ? [{ json: '', parsed: assigned.value }] : [])];
      claims.set(target, slots);
      Object.defineProperty(target, property, {
        configurable: true,
        get(this: object) {
          for (const slot of this === target ? slots : []) {
            if (slot.load) slot.load(true);
            if (slot.json || slot.parsed) return slot.parsed || (slot.parsed = JSON.parse(slot.json));
          }
          return undefined;
        },
        set(this: object, value: unknown) {
          Object.defineProperty(this, property, { value, configurable: true, writable: true });
          shared.slots.set(this, { json: '', parsed: value as Slot['parsed'] });
        },
      });
    } catch {}
  });
  settle(setup, url ? load : undefined);
  if (hot) hot.on(setup.event as string, (update) => update.file === file && settle(update));
}

/** Every export that could be a component, and every such member of one, where no types say which are. */
export function candidates(exports: Record<string, unknown>, componentKeys: string[]): Entry[] {
  const entries: Entry[] = [];
  const names = Reflect.ownKeys(exports).filter(
    (name): name is string => typeof name === 'string' && /^\p{Lu}|Context$/u.test(name),
  );
  const queue = [...names, 'default'].map((name) => ({
    read: () => exports[name],
    path: [name],
    outer: [] as unknown[],
  }));
  for (const { read, path, outer } of queue) {
    try {
      const value = read() as object;
      if (Object(value) !== value || outer.includes(value) || Array.isArray(value)) continue;
      if (typeof value === 'function' || componentKeys.some((key) => key in value))
        entries.push([read, path.join('.')]);
      for (const name of path.length < 4 ? Object.keys(value) : []) {
        const member: unknown =
          /^\p{Lu}/u.test(name) && (Object.getOwnPropertyDescriptor(value, name) as PropertyDescriptor).value;
        if (member) queue.push({ read: () => member, path: [...path, name], outer: [...outer, value] });
      }
    } catch {}
  }
  return entries;
}
