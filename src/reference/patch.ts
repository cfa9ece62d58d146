import { isPlainArray, isPlainObject, ownValue, setOwn, valueAt, type Fields, type Path } from './values.ts';

/** One change at a path. Without a `value`, the key is removed. */
export type Patch =
  | { path: Path; value?: unknown }
  | { path: Path; splice: { start: number; remove: number; items: unknown[] } }
  | { path: Path; move: { from: number; to: number } };

/** The values after the patches. Only what lies on a patch's path is copied. */
export function applyPatches(root: Fields, patches: readonly Patch[]): Fields {
  return patches.reduce(
    (values, patch) => setAt(values, patch.path, nextValue(values, patch)) as Fields,
    root,
  );
}

function nextValue(root: Fields, patch: Patch): unknown {
  if (!('splice' in patch) && !('move' in patch)) return patch.value;
  const current = valueAt(root, patch.path);
  const items = isPlainArray(current) ? current : [];
  if ('splice' in patch) {
    const { start, remove, items: added } = patch.splice;
    return [...items.slice(0, start), ...added, ...items.slice(start + remove)];
  }
  const { from, to } = patch.move;
  return from in items ? items.toSpliced(from, 1).toSpliced(to, 0, items[from]) : items;
}

function setAt(container: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  if (value === undefined && !isPlainArray(container) && !isPlainObject(container)) return container;
  const child = setAt(ownValue(container, key), rest, value);
  if (isPlainArray(container)) {
    if (!/^\d+$/.test(key)) return container;
    const items = [...container];
    // Unsetting a tuple's last, optional element shortens it.
    if (child === undefined && Number(key) === items.length - 1) items.pop();
    else items[Number(key)] = child;
    return items;
  }
  const copy: Fields = isPlainObject(container) ? { ...container } : {};
  if (child === undefined) delete copy[key];
  else setOwn(copy, key, child);
  return copy;
}
