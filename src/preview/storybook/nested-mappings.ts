import { changedArgs } from '../../values/args.ts';
import { isContainer, isPlainDate, ownValue, valueAt, type Fields, type Path } from '../../values/data.ts';
import { standsFor } from '../../values/originals.ts';
import { applyPatches } from '../../values/patch.ts';

// Storybook maps whole args only. A field holds the key of a value that no link or file could hold, as an arg does.

interface Mappings {
  fields: [path: Path, mapping: Fields][];
  /** By the arg that holds keys. */
  mapped: WeakMap<object, unknown>;
}

const byStory = new Map<string, Mappings>();

/** An element, a component or an instance, or data that holds one. */
export const needsKey = (value: unknown, open: unknown[] = []): boolean =>
  isContainer(value)
    ? open.includes(value) || Object.values(value).some((field) => needsKey(field, [...open, value]))
    : Object(value) === value && !isPlainDate(value);

/** An enhancer of args, which adds none. It is the last to see a story's `argTypes`. */
export function noteMappings({
  id,
  argTypes,
}: {
  id: string;
  argTypes?: Record<string, { mapping?: Fields } | undefined>;
}): Fields {
  const fields = Object.entries(argTypes ?? {}).flatMap(([key, argType]): Mappings['fields'] =>
    key.includes('.') && argType?.mapping ? [[key.split('.'), argType.mapping]] : [],
  );
  byStory.set(id, { fields, mapped: new WeakMap() });
  return {};
}

/** The args in which a field holds such a key, with the value that it stands for. */
export function nestedMappingsIn(storyId: string, args: Fields): Fields {
  const { fields = [], mapped } = byStory.get(storyId) ?? {};
  const patches = fields.flatMap(([path, mapping]) => {
    const key = valueAt(args, path);
    const value = key === undefined || Object(key) === key ? undefined : ownValue(mapping, String(key));
    return needsKey(value) ? { path, value } : [];
  });
  const changes = Object.entries(changedArgs(args, applyPatches(args, patches))).map(([name, value]) => {
    const arg = args[name] as object;
    if (!mapped?.has(arg)) mapped?.set(arg, standsFor(value as object, arg));
    return [name, mapped?.get(arg)];
  });
  return Object.fromEntries(changes);
}
