import type { Registry, Slot } from '../registry/index.ts';

// These functions run in the user's module, as text, so they can use nothing from around them.

/** What is known of one file. */
export interface Update {
  file: string;
  /** The JSON of each Reference, by its export's name in that file. */
  references: Record<string, string>;
  failure?: string;
}

/** With `isData`, the value is a story, and the Reference is that of its data. */
type Entry = [read: () => unknown, name: string, isData?: true];

export interface Setup extends Update {
  key: string;
  property: string;
  /** Under a dev server, the event by which it may send updates. */
  event?: string;
  isOfStories?: boolean;
  /** Where to ask for the References, if they are still being read. */
  url?: string;
  /** In a built Storybook, the file of each Reference, by its export's name. */
  published?: Record<string, string>;
}

interface Hot {
  on(event: string, listener: (update: Update) => void): void;
}

/** Gives each entry's value the property that holds its Reference. */
export function attach(setup: Setup, entries: Entry[], hot?: Hot): void {
  const { file, property, url, published } = setup;
  const isLive = Boolean(setup.event);
  const globals = globalThis as { [key: symbol]: Registry | undefined };
  const shared: Registry = globals[Symbol.for(setup.key)] || {
    slots: new WeakMap(),
    named: new Map(),
    listeners: new Set(),
  };
  globals[Symbol.for(setup.key)] = shared;
  const named = isLive ? shared.named : new Map<string, Slot>();
  const own = entries.map(([, name]): Slot => {
    const slot = named.get(`${file}#${name}`) || { json: '', file, isLive, isNamed: setup.isOfStories };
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
  // Taken early, because a story's router may change the page's address.
  const base = shared.base || (shared.base = globalThis.document && document.baseURI);
  const get = (route: string, isBlocking: boolean, done: (text: string) => void): void => {
    const request = new XMLHttpRequest();
    const answer = (): void =>
      done(request.status === 200 && /^[{[]/.test(request.responseText) ? request.responseText : '');
    try {
      request.open('GET', String(new URL(route, base)), !isBlocking);
      if (!isBlocking) request.onloadend = answer;
      request.send();
    } catch {}
    if (isBlocking) answer();
  };
  const once = (ask: (isBlocking: boolean) => void): Slot['load'] => {
    let isAsking = false;
    return (isBlocking) => {
      if (isAsking && !isBlocking) return;
      isAsking = true;
      ask(isBlocking);
    };
  };
  const load = once((isBlocking) =>
    get(url as string, isBlocking, (text) => {
      if (own.some((slot) => slot.load === load))
        settle(text ? JSON.parse(text) : { references: {}, failure: 'The dev server did not answer.' });
    }),
  );
  const loadPublished = (slot: Slot, route: string): Slot['load'] =>
    once((isBlocking) =>
      get(route, isBlocking, (text) => {
        const link = /\{"\$shared":\["([^"]+)",(\d+)\]\}/g;
        const names = Array.from(new Set(Array.from(text.matchAll(link), (found) => found[1] as string)));
        const packs = shared.packs || (shared.packs = new Map<string, unknown[]>());
        let lacking = names.length + 1;
        const arrive = (): void => {
          if ((lacking -= 1) > 0 || !slot.load) return;
          const isWhole = text && names.every((name) => packs.has(name));
          slot.load = undefined;
          if (isWhole)
            slot.json = text.replace(link, (_, name, index) =>
              JSON.stringify((packs.get(name) as unknown[])[index]),
            );
          else slot.failure = `${route} could not be loaded.`;
          shared.listeners.forEach((listener) => listener());
        };
        names.forEach((name) =>
          packs.has(name)
            ? arrive()
            : get(
                route.replace(/[^/]+$/, `${name}.json`),
                isBlocking,
                (pack) => (pack && packs.set(name, JSON.parse(pack)), arrive()),
              ),
        );
        arrive();
      }),
    );

  entries.forEach(([read, , isData], index) => {
    try {
      const target = read() as object;
      if (isData) return void (shared.data || (shared.data = new WeakMap())).set(target, own[index] as Slot);
      const earlier = shared.slots.get(target);
      if (earlier) return void earlier.push(own[index] as Slot);
      const assigned = Object.getOwnPropertyDescriptor(target, property);
      const slots: Slot[] = [own[index] as Slot, ...(assigned ? [{ json: '', parsed: assigned.value }] : [])];
      shared.slots.set(target, slots);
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
          shared.slots.set(this, [{ json: '', parsed: value }]);
        },
      });
    } catch {}
  });
  settle(setup, url ? load : undefined);
  if (published)
    own.forEach((slot, index) => {
      const route = published[(entries[index] as Entry)[1]];
      if (route) slot.load = loadPublished(slot, route);
    });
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
