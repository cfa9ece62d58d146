import { formerValueAt } from '../../reference/lineage.ts';
import type { Patch } from '../../reference/patch.ts';
import type { Fields, Path } from '../../reference/values.ts';
import { changedArgs } from '../../values/args.ts';

/** The patches that put back what the story began with at a path. An empty path stands for everything. */
export function resetPatches(args: Fields, initial: Fields, path: Path): Patch[] {
  const paths = path.length > 0 ? [path] : Object.keys(changedArgs(args, initial)).map((name) => [name]);
  return paths.map((at) => ({ path: at, value: formerValueAt(initial, args, at) }));
}
