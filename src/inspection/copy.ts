import { isContainer, setOwn, type Fields } from '../values/data.ts';
import { Cell, emptyLike, keysOf } from './cell.ts';

interface CopyRules {
  freeze?: boolean;
  dropFunctions?: boolean;
}

/** A deep copy of a cell's values that shares no container with the value map. */
export function copyCell(root: Cell, rules: CopyRules): object {
  return copyDeep(root, (value) => (value instanceof Cell ? value.fields : undefined), rules) as object;
}

export function frozenCopy<Value>(root: Value): Value {
  return copyDeep(root, (value) => (isContainer(value) ? value : undefined), { freeze: true }) as Value;
}

function copyDeep(
  root: unknown,
  fieldsOf: (value: unknown) => Fields | undefined,
  rules: CopyRules,
): unknown {
  const copies = new Map<Fields, Fields>();
  const copy = (value: unknown): unknown => {
    const fields = fieldsOf(value);
    if (!fields) return value;
    const known = copies.get(fields);
    if (known) return known;
    const result = emptyLike(fields);
    copies.set(fields, result);
    for (const key of keysOf(fields)) {
      const isDropped = rules.dropFunctions && typeof fields[key] === 'function';
      // As in JSON, an array keeps its indexes.
      if (!isDropped || Array.isArray(fields)) setOwn(result, key, isDropped ? null : copy(fields[key]));
    }
    return rules.freeze ? Object.freeze(result) : result;
  };
  return copy(root);
}
