import { Patches, type Page } from './patches.ts';

const PREFIX = 'uniform-props copy of ';

/** A storage that begins with what a real one has, and keeps its changes to itself. */
function copyOf(real: Storage): Storage {
  const items: Record<string, string> = Object.assign(Object.create(null), real);
  const methods: Record<PropertyKey, unknown> = {
    getItem: (key: string) => items[key] ?? null,
    setItem: (key: string, value: unknown) => void (items[key] = String(value)),
    removeItem: (key: string) => void delete items[key],
    clear: () => Object.keys(items).forEach((key) => delete items[key]),
    key: (at: number) => Object.keys(items)[at] ?? null,
    get length() {
      return Object.keys(items).length;
    },
  };
  return new Proxy(items, {
    get: (_, key) => (key in methods ? methods[key] : items[key as string]),
    set: (_, key, value) => Reflect.set(items, key, String(value)),
    getPrototypeOf: () => Object.getPrototypeOf(real),
  }) as unknown as Storage;
}

/** Gives a page a storage, cookies, databases and caches of its own. */
export function keepStorage(page: Page, patches: Patches): void {
  for (const name of ['localStorage', 'sessionStorage'] as const) patches.set(page, name, copyOf(page[name]));

  const nameOf = (pair: string): string => pair.split('=', 1)[0]?.trim() ?? '';
  const cookies = new Map(
    page.document.cookie.split('; ').flatMap((pair) => (pair ? [[nameOf(pair), pair]] : [])),
  );
  patches.define(page.document, 'cookie', {
    get: () => [...cookies.values()].join('; '),
    set: (text: string) => cookies.set(nameOf(text), text.split(';', 1)[0] ?? ''),
  });
  for (const name of ['set', 'delete'])
    patches.set(Reflect.get(page, 'cookieStore'), name, async () => undefined);

  const rename = (owner: object | undefined, methods: string[], remove: (name: string) => unknown): void => {
    const used = new Set<string>();
    patches.later(() => used.forEach(remove));
    for (const key of owner ? methods : []) {
      const method = Reflect.get(owner as object, key) as (...args: unknown[]) => unknown;
      patches.set(owner, key, (name: string, ...rest: unknown[]) => {
        used.add(PREFIX + name);
        return method.call(owner, PREFIX + name, ...rest);
      });
    }
  };
  rename(page.indexedDB, ['open', 'deleteDatabase'], (name) => indexedDB.deleteDatabase(name));
  rename(page.caches, ['open', 'delete', 'has'], (name) => caches.delete(name));
}
