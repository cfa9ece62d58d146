import { startingValue } from '../../generate/starting-value.ts';
import { childNodes, propsNode } from '../../reference/navigate.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { narrow } from '../../validation/alternatives.ts';
import { isContainer, ownValue, type Fields } from '../../values/data.ts';
import { applyPatches, type Patch } from '../../values/patch.ts';

/** The patches that put a value at a path, and first create the parents that it lacks. */
export function withParents(reference: ReferenceLike, values: Fields, patch: Patch): Patch[] {
  const parents: Patch[] = [];
  const isListEdit = 'splice' in patch;
  let node: Property | undefined = propsNode(reference);
  let container: unknown = values;
  for (const [index, key] of patch.path.slice(0, -1).entries()) {
    node = node && childNodes(reference, narrow(reference, node, container), key)[0];
    container = ownValue(container, key);
    if (isContainer(container)) continue;
    if (!isListEdit && !('move' in patch) && patch.value === undefined) return [];
    const started = node && startingValue(reference, node);
    container = isContainer(started) ? started : {};
    parents.push({ path: patch.path.slice(0, index + 1), value: container });
  }
  if (parents.length === 0) return [patch];
  // One patch, so that rules and undo see one change.
  const [outermost] = parents as [Patch];
  return [
    {
      path: outermost.path,
      value: outermost.path.reduce<unknown>(ownValue, applyPatches(values, [...parents, patch])),
    },
  ];
}
