import type { ElementFile, JsxElement, SiteTable, StoriesByExport } from '../channel/elements.ts';
import type { Registry } from '../registry/index.ts';

// This function runs in the user's story file, as text, so it can use nothing from around it.

interface Calls {
  at(site: number, element: JsxElement): JsxElement;
  withEdits(value: unknown): unknown;
  parts(meta: () => { component?: unknown; subcomponents?: object }, registryKey: string): void;
  stories(byName: Record<string, { input?: object }>): void;
}

/**
 * What a story file's elements pass through. Without `hooks`, each comes out as it went in. A callback
 * that is heard keeps the text and the name that it would have had, since the Code panel prints those.
 */
export function elementFile(key: string, json: string, tags: ElementFile['tags']): ElementFile & Calls {
  const file: ElementFile & Calls = {
    json,
    tags,
    latest: [],
    sites: new WeakMap(),
    wrappers: new WeakSet(),
    at(site, element) {
      if (!Object(element).props) return element;
      file.latest[site] = element;
      file.sites.set(element.props, site);
      return file.hooks ? file.hooks.onCreate(site, element) : element;
    },
    withEdits: (value) => (file.hooks ? file.hooks.withEdits(value) : value),
    hear(site, path, callback) {
      const own = callback as () => unknown;
      const wrapper = new Proxy(own, {
        get: (target, name) =>
          name === 'toString'
            ? () => String(target)
            : name === 'name'
              ? target.name || path.split('.').pop()
              : Reflect.get(target, name),
        apply(target, self, args) {
          const invoke = (): unknown => Reflect.apply(target, self, args);
          return file.onCall ? file.onCall(site, path, args, invoke) : invoke();
        },
      });
      file.wrappers.add(wrapper);
      return wrapper as typeof callback;
    },
    parts(readMeta, registryKey) {
      try {
        const meta = readMeta();
        const { slots } = Object(Reflect.get(globalThis, Symbol.for(registryKey))) as Registry;
        if (!meta.component || meta.subcomponents || !slots) return;
        // A package's component and a helper have their types from a story file alone.
        const isOwn = (component: unknown): boolean =>
          component !== meta.component &&
          (slots.get(component as object) || []).some((slot) => !slot.isNamed);
        const written = (JSON.parse(json) as SiteTable).sites.map(({ tag }) => [
          tag,
          tags[tag] && tags[tag](),
        ]);
        const own = written.filter(([, component]) => isOwn(component));
        if (own.length > 0) file.subcomponents = meta.subcomponents = Object.fromEntries(own);
      } catch {}
    },
    stories(byName) {
      const globals = globalThis as { [key: symbol]: StoriesByExport | undefined };
      const all = globals[Symbol.for(key)] || (globals[Symbol.for(key)] = new WeakMap());
      Object.entries(byName).forEach(([name, story]) => {
        [story, Object(story).input].forEach((one) => Object(one) === one && all.set(one, [file, name]));
      });
    },
  };
  return file;
}
