import { isData, isPlainDate, mapContainer, type Fields, type Path } from '../values/data.ts';
import { Origin } from '../values/wire.ts';
import { unsavedEdits } from './apply.ts';
import { liveValueIn } from './diff.ts';
import type { Edit } from './edit.ts';
import type { Edits } from './edits.ts';
import type { Base } from './target.ts';

/** A target's edits, as the dev server writes them. */
export interface UnsavedEdits {
  edits: Edit[];
  /** The values that they were made on. Of the other props, only scalars are spelled out, and an `Origin` stands for the rest. */
  initial: Fields;
}

/** What Save is to write of a target, or why it cannot. */
export function toSave(base: Base, all: Edits): UnsavedEdits | string {
  const edits = unsavedEdits(base, all);
  const owner = base.place ? [base.place.name] : [];
  const reasons = edits.flatMap((edit) => {
    const live = liveValueIn(edit);
    return live ? `${[...owner, ...edit.path].join('.')} holds ${live}, which is not data.` : [];
  });
  if (reasons.length > 0) return reasons.join(' ');
  const names = new Set(edits.map(({ path }) => path[0]));
  const copy = (value: unknown, path: Path, open: unknown[]): unknown => {
    if ((Object(value) !== value && typeof value !== 'symbol') || isPlainDate(value)) return value;
    const isSpelled = isData(value) && !open.includes(value) && (path.length === 0 || names.has(path[0]));
    return isSpelled
      ? mapContainer(value, (field, key) => copy(field, [...path, key], [...open, value]))
      : new Origin(path);
  };
  return { edits, initial: copy({ ...base.values }, [], []) as Fields };
}
