import type { Node } from '@babel/types';
import { applyEdit, containersOf, isAssignment, isWithin, type Edit } from '../edits/edit.ts';
import { bare, keyOf, memberValue, SaveError } from '../syntax/source.ts';
import { collectionOf } from '../values/collections.ts';
import { ownValue, valueAt, type Fields, type Path } from '../values/data.ts';
import { itemsOf } from './lists.ts';
import { isLiteralList, type Reach } from './reach.ts';
import type { ValueTypes } from './value-types.ts';

/** The file may have been saved again, and the page not have loaded it yet. An index would then lead to another item. */
export function checkUnchanged(reach: Reach, initial: Fields, edits: Edit[]): void {
  const paths = new Map(edits.flatMap(containersOf).map((path) => [JSON.stringify(path), path]));
  for (const path of paths.values()) {
    const written = reach.writtenAt(path);
    const value = valueAt(initial, path);
    if (written && Array.isArray(value) && !couldBe(written, value))
      throw new SaveError(`${path.join('.')} has changed in the file since the story was loaded.`);
  }
}

/** False only where the literals in an expression show that it has another value. */
function couldBe(written: Node, value: unknown): boolean {
  const node = bare(written);
  if (node.type === 'StringLiteral' || node.type === 'NumericLiteral' || node.type === 'BooleanLiteral')
    return node.value === value;
  if (node.type === 'ArrayExpression' && isLiteralList(node) && Array.isArray(value))
    return (
      value.length === node.elements.length && itemsOf(node).every((item, at) => couldBe(item, value[at]))
    );
  if (node.type !== 'ObjectExpression') return true;
  return node.properties.every((member) => {
    const key = keyOf(member) ?? '';
    const field = memberValue(node, key);
    const given = ownValue(value, key);
    return !field || given === undefined || couldBe(field, given);
  });
}

/**
 * An override cannot take a key out of a constant or rename one, and the compiler would not know which
 * alternative of a union the constant is. The edits of such a value become one, which writes it out,
 * and so do those of a Map or a Set.
 */
export function withWholeValues(reach: Reach, types: ValueTypes, initial: Fields, edits: Edit[]): Edit[] {
  const mustWriteOut = (edit: Edit, path: Path, isInnermost: boolean): boolean => {
    if (collectionOf(valueAt(initial, path))) return true;
    const written = reach.writtenAt(path);
    const node = written && bare(written);
    const isObject = node?.type === 'ObjectExpression';
    if (
      isObject ? node.properties.every((member) => keyOf(member) !== undefined) : node && isLiteralList(node)
    )
      return false;
    const { kind, body } = types.shapeAt(path) ?? {};
    const isUnion = kind === 'xor' || kind === 'union';
    if (!isInnermost) return isUnion && !reach.writtenAt(edit.path.slice(0, path.length + 1));
    const isRemoval = isAssignment(edit) && ownValue(edit, 'value') === undefined;
    return 'renamed' in edit || (isRemoval ? isUnion || Boolean(body?.ofProperty) : isUnion && !isObject);
  };
  const wholes = edits.flatMap((edit) =>
    containersOf(edit).filter((path, at, all) => mustWriteOut(edit, path, at === all.length - 1)),
  );
  return wholes
    .toSorted((left, right) => right.length - left.length)
    .reduce((current, whole) => {
      const inside = current.filter(
        (edit) => isWithin(edit.path, whole) && (edit.path.length > whole.length || !isAssignment(edit)),
      );
      const value = valueAt(inside.reduce(applyEdit, initial), whole);
      return current.flatMap((edit) =>
        edit === inside[0] ? { path: whole, value } : inside.includes(edit) ? [] : edit,
      );
    }, edits);
}
