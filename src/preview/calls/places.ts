import { nodesAt, possibleShapes } from '../../reference/navigate.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { hasReference } from '../../registry/index.ts';
import { isData, type AnyFunction, type Fields, type Path } from '../../values/data.ts';

/** Where a function stands in a story's args. */
export interface CallbackPlace {
  path: Path;
  value: AnyFunction;
  /** The object or array that has it. Absent for an arg itself. */
  holder?: Fields;
  /** It is inside a frozen value. */
  isFrozen: boolean;
}

const MOST_DEPTH = 32;
/** An object that is met again is walked again, for its other paths. This bounds a web of shared ones. */
const MOST_REVISITS = 10_000;
const HANDLER = /^(?:on|handle)\p{Lu}/u;

/** The functions in one arg. Instances and refs are their owners' business, and are not entered. */
export function placesIn(name: string, arg: unknown): CallbackPlace[] {
  const places: CallbackPlace[] = [];
  const open = new Set<unknown>();
  const seen = new Set<unknown>();
  let revisits = 0;
  const visit = (value: unknown, path: Path, holder: Fields | undefined, isFrozen: boolean): void => {
    if (typeof value === 'function') places.push({ path, value: value as AnyFunction, holder, isFrozen });
    if (open.has(value) || path.length > MOST_DEPTH || !isData(value)) return;
    const keys = Object.keys(value);
    if ((keys.length === 1 && keys[0] === 'current') || (seen.has(value) && (revisits += 1) > MOST_REVISITS))
      return;
    seen.add(value);
    open.add(value);
    for (const key of keys) {
      if (Object(value[key]) === value[key])
        visit(value[key], [...path, key], value, isFrozen || Object.isFrozen(value));
    }
    open.delete(value);
  };
  visit(arg, [name], undefined, false);
  return places;
}

/** Whether a function is called by the component, and is no component itself. Without a Reference, its types are still to come. */
export function isCallback(
  candidate: AnyFunction,
  path: Path,
  reference: ReferenceLike | undefined,
): boolean {
  const key = path.at(-1) ?? '';
  if (
    hasReference(candidate) ||
    candidate.prototype?.isReactComponent ||
    /^class\b/.test(Function.prototype.toString.call(candidate))
  )
    return false;
  if (HANDLER.test(key) || 'mock' in candidate) return true;
  if (/^\p{Lu}/u.test(candidate.name) || /^\p{Lu}|^(?:as|component)$|Component$/u.test(key)) return false;
  if (!reference) return true;
  const shapes = nodesAt(reference, path).flatMap((node) => possibleShapes(reference, node));
  return shapes.length > 0 ? shapes.some(({ kind }) => kind === 'function') : path.length === 1;
}
