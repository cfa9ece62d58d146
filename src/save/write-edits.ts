import { withValues } from '../edits/edit.ts';
import type { UnsavedEdits } from '../edits/to-save.ts';
import { enumSourceOf } from '../extract/draft/enums.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import { SaveError, type Source } from '../syntax/source.ts';
import { Code, type Printer } from '../values/code.ts';
import { collectionOf } from '../values/collections.ts';
import { isContainer, mapContainer, valueAt } from '../values/data.ts';
import { Origin } from '../values/wire.ts';
import { EditWriter } from './edit-writer.ts';
import type { EnumNames } from './enums.ts';
import { checkUnchanged, withWholeValues } from './plan.ts';
import { Reach, type Root } from './reach.ts';
import { ValueTypes } from './value-types.ts';

/** A target's edits, with what it takes to write them. */
export interface Writing extends UnsavedEdits {
  reference?: ReferenceLike;
  printer: Printer;
  enums: EnumNames;
}

/** The source with the edits made in an object literal. Only what lies on an edit's path is written. */
export function writeEdits(original: Source, rootIn: (source: Source) => Root, writing: Writing): Source {
  const { edits, initial, reference, printer, enums } = writing;
  const reachIn = (source: Source): Reach => new Reach(source, printer, rootIn(source));
  const types = new ValueTypes(reference, initial, edits);
  const asCode = (value: unknown, node: Property | undefined): unknown => {
    if (value instanceof Origin) {
      const { path } = value;
      if (!path.some((_, depth) => collectionOf(valueAt(initial, path.slice(0, depth)))))
        return new Code(reachIn(original).valueAt(path, types));
      if (valueAt(initial, path) instanceof Origin)
        throw new SaveError(
          `${path.join('.')} is inside a Map or a Set, and is not data that could be written again.`,
        );
      return asCode(valueAt(initial, path), node);
    }
    if (isContainer(value))
      return mapContainer(value, (field, key) => asCode(field, types.childOf(node, value, key)));
    const [member] = types.membersOf(node, value);
    const declared = member && enumSourceOf(member);
    return declared ? enums.member(declared, member.name, value) : value;
  };
  checkUnchanged(reachIn(original), initial, edits);
  return withWholeValues(reachIn(original), types, initial, edits)
    .map((edit) => withValues(edit, (value, path) => asCode(value, types.nodeAt(path))))
    .reduce(
      (source, edit) =>
        new EditWriter({ source, printer, reach: reachIn(source), types, initial }, edit).write(),
      original,
    );
}
