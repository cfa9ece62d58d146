import { withChanges } from '../values/args.ts';
import { collectionOf } from '../values/collections.ts';
import { isContainer, isSameValue, ownValue, valueAt, type Fields, type Path } from '../values/data.ts';
import { admit } from './admit.ts';
import { diff } from './diff.ts';
import { containersOf, isAssignment, isWithin, type Edit } from './edit.ts';
import { targetIn, type Edits, type PropEdits, type Result } from './edits.ts';
import { digestOf } from './hashes.ts';
import { findMarks, withMarks } from './marks.ts';
import type { Base } from './target.ts';

/** What a prop's edits make of one value. */
export interface Outcome {
  value: unknown;
  /** Those that were made, with that value's indexes. */
  made: Edit[];
  /** The dotted paths of those that found no place, and of those that a link may not make. */
  lost: string[];
  refused: string[];
}

const outcomes = new WeakMap<
  PropEdits,
  [ofScalars: Map<unknown, Outcome>, ofObjects: WeakMap<object, Outcome>]
>();

function outcomesLike(prop: PropEdits, given: unknown): Map<unknown, Outcome> {
  if (!outcomes.has(prop)) outcomes.set(prop, [new Map(), new WeakMap()]);
  return outcomes.get(prop)?.[Number(Object(given) === given)] as Map<unknown, Outcome>;
}

/** The same outcome for the same value, so that a render with no change passes on no new object. */
export function outcomeOf(name: string, prop: PropEdits, given: unknown): Outcome {
  const known = outcomesLike(prop, given);
  if (!known.has(given)) {
    const initial = { [name]: given };
    const saved = prop.results.filter(([path, hash]) => digestOf(valueAt(initial, path)) === hash);
    const unsaved = prop.edits.filter((edit) => !saved.some(([path]) => isWithin(edit.path, path)));
    const { edits, lost } = findMarks(initial, unsaved);
    const { values, refused } = admit(initial, edits, prop.references);
    const named = refused.map(({ path }) => path.join('.'));
    known.set(given, {
      value: ownValue(values, name),
      made: edits.filter((edit) => !refused.includes(edit)),
      lost: prop.references ? lost : [...lost, ...named],
      refused: prop.references ? named : [],
    });
  }
  return known.get(given) as Outcome;
}

export function outcomesOf({ target, values }: Base, edits: Edits): [name: string, outcome: Outcome][] {
  return Object.entries(targetIn(edits, target).props).map(([name, prop]) => [
    name,
    outcomeOf(name, prop, ownValue(values, name)),
  ]);
}

/** A target's values with its edits. */
export const apply = (base: Base, edits: Edits): Fields =>
  withChanges(
    base.values,
    Object.fromEntries(outcomesOf(base, edits).map(([name, { value }]) => [name, value])),
  );

/** The edits that make a target other than its file has it. */
export function unsavedEdits(base: Base, edits: Edits): Edit[] {
  const isInFile = (edit: Edit): boolean =>
    isAssignment(edit) &&
    !collectionOf(edit.value) &&
    isSameValue(edit.value, valueAt(base.values, edit.path));
  return outcomesOf(base, edits).flatMap(([name, { made }]) =>
    !base.isComputed?.(name) && made.every(isInFile) ? [] : made,
  );
}

/**
 * The edits that give a prop a value. `set` are the paths that were set by hand. `waiting` are edits
 * that have no place just now, and stay in case the file gets it back.
 */
export function editsTo(
  base: Base,
  name: string,
  value: unknown,
  set: Path[] = [],
  waiting: Edit[] = [],
): PropEdits | undefined {
  const given = ownValue(base.values, name);
  const values = { [name]: value };
  const different = diff(name, given, value);
  const made = base.isComputed?.(name) ? withPinned(different, set, base.values, values) : different;
  if (made.length + waiting.length === 0) return undefined;
  const prop = {
    edits: [...waiting, ...withMarks(base.values, made)],
    results: resultsOf(made, base.values, values),
  };
  // Made anew, it would be another value to the story and to the panel.
  outcomesLike(prop, given).set(given, {
    value,
    made,
    lost: findMarks(base.values, waiting).lost,
    refused: [],
  });
  return prop;
}

/** An expression may give the edited value just now, and another later. So what was set there stays an edit. */
function withPinned(edits: Edit[], set: Path[], initial: Fields, values: Fields): Edit[] {
  return set.reduce((all, path) => {
    const value = valueAt(values, path);
    const isCovered = all.some(
      (edit) => isWithin(path, edit.path) || (!isAssignment(edit) && edit.path.length < path.length),
    );
    const isSame = Object(value) !== value && Object.is(value, valueAt(initial, path));
    return isSame && !isCovered && isContainer(valueAt(values, path.slice(0, -1)))
      ? [...all, { path, value }]
      : all;
  }, edits);
}

/** A field that is set twice is as if it were set once. A list or a renamed key is not. */
function resultsOf(edits: Edit[], initial: Fields, values: Fields): Result[] {
  const renamed = edits.filter((edit) => 'renamed' in edit).map(({ path }) => JSON.stringify(path));
  const isRearranged = (path: Path): boolean =>
    Array.isArray(valueAt(initial, path)) || renamed.includes(JSON.stringify(path));
  const outermost = edits.flatMap((edit) => containersOf(edit).filter(isRearranged).slice(0, 1));
  return [...new Map(outermost.map((path) => [JSON.stringify(path), path])).values()]
    .map((path): Result => [path, digestOf(valueAt(values, path))])
    .filter(([path, hash]) => hash !== digestOf(valueAt(initial, path)));
}
