import path from 'node:path';
import type { Component } from '../extract/draft/components.ts';
import { projectPath } from '../extract/project/paths.ts';
import { REGISTRY_KEY, type Registry, type Slot } from '../reference/registry.ts';

export const UPDATE_EVENT = 'uniform-props:update';

/** The JSON of each of a file's References, by the name of its slot. */
export type Update = Record<string, string>;

interface Hot {
  on(event: string, listener: (update: Update) => void): void;
}

/** Runs in the user's module, as text, so it can use nothing from around it. */
function attach(
  key: string,
  property: string,
  entries: [() => unknown, string, string][],
  event: string,
  hot?: Hot,
): void {
  const globals = globalThis as { [key: symbol]: Registry | undefined };
  const shared = globals[Symbol.for(key)] || { slots: new WeakMap(), named: new Map(), listeners: new Set() };
  globals[Symbol.for(key)] = shared;
  const fill = (slot: Slot | undefined, json: string | undefined): void => {
    if (!slot || !json || slot.json === json) return;
    Object.assign(slot, { json, parsed: undefined });
    shared.listeners.forEach((listener: () => void) => listener());
  };
  for (const [read, name, json] of entries) {
    try {
      const slot: Slot = (hot && shared.named.get(name)) || { json };
      if (hot) shared.named.set(name, slot);
      fill(slot, json);
      const target = read() as object;
      if (shared.slots.has(target)) continue;
      shared.slots.set(target, slot);
      Object.defineProperty(target, property, {
        configurable: true,
        get(this: object) {
          return this === target ? slot.parsed || (slot.parsed = JSON.parse(slot.json)) : undefined;
        },
        set(this: object, value: unknown) {
          Object.defineProperty(this, property, { value, configurable: true, writable: true });
          shared.slots.set(this, { json: '', parsed: value as Slot['parsed'] });
        },
      });
    } catch {}
  }
  if (hot)
    hot.on(event, (update) => entries.forEach(([, name]) => fill(shared.named.get(name), update[name])));
}

const RUNTIME = attach.toString().replace(/\s*\n\s*/g, ' ');

export function updateOf(file: string, components: Component[], root: string): Update {
  return Object.fromEntries(
    components.map(({ path: exportPath, reference }) => [
      `${projectPath(root, file)}#${exportPath.join('.')}`,
      JSON.stringify(reference),
    ]),
  );
}

/** A string literal that no tool mistakes for code, and that cannot end an inline script. */
function literal(text: string): string {
  return JSON.stringify(text).replace(
    /[<\u2028\u2029]|(?<=import|process|Mapping)[.U]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/**
 * The code that gives a module's components their References. It is only ever appended, so every
 * position in the module, and its source map, stays as it is. Whatever it throws is swallowed: an
 * export may be frozen, a primitive, or not yet initialised.
 */
export function attachingCode(
  file: string,
  components: Component[],
  options: { root: string; propertyName: string; isLive: boolean },
): string {
  const entries = components.map((component) => {
    const {
      local,
      path: [exportName = '', ...members],
    } = component;
    const target =
      (local ?? `__uniformPropsSelf[${literal(exportName)}]`) +
      members.map((member) => `[${literal(member)}]`).join('');
    const [[name, json] = ['', '']] = Object.entries(updateOf(file, [component], options.root));
    return `[() => ${target}, ${literal(name)}, ${literal(json)}]`;
  });
  // An anonymous default export has no name, and giving it one would change its `name`.
  const self = components.some(({ local }) => !local)
    ? `import * as __uniformPropsSelf from ${literal(`./${path.basename(file)}`)};\n`
    : '';
  const hot = options.isLive ? `, ${literal(UPDATE_EVENT)}, import.meta.hot` : '';
  return `\n;${self}(${RUNTIME})(${literal(REGISTRY_KEY)}, ${literal(options.propertyName)}, [${entries.join(', ')}]${hot});\n`;
}
