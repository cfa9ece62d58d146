import { ownValue, type Fields, type Path } from './data.ts';
import { applyPatches, type Patch } from './patch.ts';

/** The args that differ, with `undefined` for one that is gone. */
export function changedArgs(before: Fields, after: Fields): Fields {
  const names = [...new Set([...Object.keys(before), ...Object.keys(after)])];
  return Object.fromEntries(
    names
      .map((name) => [name, ownValue(after, name)] as const)
      .filter(([name, value]) => !Object.is(value, ownValue(before, name))),
  );
}

export const isSameArgs = (left: Fields, right: Fields): boolean =>
  Object.keys(left).length === Object.keys(right).length &&
  Object.keys(changedArgs(left, right)).length === 0;

export function withChanges(args: Fields, changes: Fields): Fields {
  return applyPatches(
    args,
    Object.entries(changes).map(([name, value]) => ({ path: [name], value })),
  );
}

/** The top-level args that patches would change. */
export const changesOf = (args: Fields, patches: readonly Patch[]): Fields =>
  changedArgs(args, applyPatches(args, patches));

/** Args with each key of a `mapping`, alone or in a list, replaced by the value that it stands for. */
export function withMappings(args: Fields, mappings: Map<string, Fields>): Fields {
  const entries = Object.entries(args).map(([name, value]) => {
    const mapping = mappings.get(name);
    const map = (key: unknown): unknown =>
      mapping && Object(key) !== key && Object.hasOwn(mapping, String(key)) ? mapping[String(key)] : key;
    return [name, mapping && Array.isArray(value) ? value.map(map) : map(value)];
  });
  return Object.fromEntries(entries);
}

/** The args of these names, with `undefined` for one that is not there. */
export const argsNamed = (args: Fields, names: Iterable<string>): Fields =>
  Object.fromEntries(Array.from(names, (name) => [name, ownValue(args, name)]));

/** A patch for each top-level arg that differs, which is how Storybook takes changes. */
export const argPatches = (before: Fields, after: Fields): { path: Path; value: unknown }[] =>
  Object.entries(changedArgs(before, after)).map(([name, value]) => ({ path: [name], value }));
