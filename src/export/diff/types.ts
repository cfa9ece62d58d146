import type { Shape } from '../../reference/kinds.ts';
import { hasMeta } from '../../reference/meta.ts';
import {
  hasInside,
  isUnknown,
  listLiterals,
  mayHoldAnything,
  nameOf,
  takesLiteral,
  takesShape,
  type Atoms,
} from './atoms.ts';
import type { Verdict } from './change.ts';
import type { Pair } from './pairs.ts';

/** Built-in types of which none is another under a new name. */
const DISTINCT =
  /^(?:Date|Map|Set|WeakMap|WeakSet|Promise|RegExp|File|URL|symbol|void|never|null|undefined|any|unknown|object)$/;

/** How the type of one value has changed, without looking inside the alternatives that are `pairs`. */
export function typeChanges(old: Atoms, next: Atoms, pairs: Pair[], isFromCaller: boolean): Verdict[] {
  const all = [...old.shapes, ...next.shapes];
  const [was, is] = [old, next].map(({ shapes }) => shapes.filter(isUnknown).map(nameOf).join(' | '));
  const isUnresolved = all.some(({ body }) => hasMeta(body, 'unresolved'));
  // What one side lists and the other has closed is no change.
  if (was !== is && (isUnresolved || (was && is && all.every(isUnknown))))
    return [['type', false, 'changed, but is not fully known and cannot be compared']];
  if (isUnresolved || all.some(mayHoldAnything)) return [];

  const paired = new Set(pairs.flat());
  const missingFrom = (from: Atoms, other: Atoms): Shape[] => {
    const flat = { ...other, shapes: other.shapes.filter((shape) => !hasInside(shape)) };
    const [hasClosed, hasOpen] = [flat.shapes.some(isUnknown), flat.shapes.length < other.shapes.length];
    const mayBeTwin = (shape: Shape): boolean =>
      isUnknown(shape) ? hasClosed || hasOpen : hasClosed && hasInside(shape);
    return from.shapes.filter((shape) => !paired.has(shape) && !takesShape(flat, shape) && !mayBeTwin(shape));
  };
  const [lost, gained] = [missingFrom(old, next), missingFrom(next, old)];
  const [before, after] = [lost, gained].map((shapes, side) =>
    shapes.filter((shape) =>
      (side === 0 ? gained : lost).slice(0, MOST_NAMED).some((other) => mayBeSame(shape, other)),
    ),
  ) as [Shape[], Shape[]];
  const list = (from: Atoms, other: Atoms, shapes: Shape[], undecided: Shape[]): string => {
    const flat = { ...other, shapes: other.shapes.filter((shape) => !hasInside(shape)) };
    const literals = listLiterals([...from.literals].filter((value) => !takesLiteral(flat, value)));
    return [literals, listNames(shapes.filter((shape) => !undecided.includes(shape)))]
      .filter(Boolean)
      .join(', ');
  };
  const [less, more] = [
    list(old, next, withoutRepeated(lost), before),
    list(next, old, withoutRepeated(gained), after),
  ];
  const verdicts: Verdict[] = [];
  if (before.length > 0)
    verdicts.push([
      'type',
      false,
      `changed from ${listNames(before)} to ${listNames(after)}, which cannot be compared`,
    ]);
  if (less)
    verdicts.push(['narrowed', isFromCaller, `${isFromCaller ? 'no longer takes' : 'is no longer'} ${less}`]);
  if (more) verdicts.push(['widened', !isFromCaller, `${isFromCaller ? 'now takes' : 'can now be'} ${more}`]);
  return verdicts;
}

const MOST_NAMED = 12;

function listNames(shapes: Shape[]): string {
  const names = shapes.slice(0, MOST_NAMED).map(nameOf).join(', ');
  return shapes.length > MOST_NAMED ? `${names} and ${shapes.length - MOST_NAMED} more` : names;
}

/** A type that is only a name may be the other under a new one, or a wider or narrower form of it. */
function mayBeSame(left: Shape, right: Shape): boolean {
  const isNamed = ({ kind, body }: Shape): boolean => kind === 'other' && !DISTINCT.test(body.type);
  const isWide = (shape: Shape): boolean => isNamed(shape) || shape.kind === 'object';
  if (left.kind === 'other' && right.kind === 'other' && left.body.type === right.body.type) return true;
  return (isNamed(left) && isWide(right)) || (isNamed(right) && isWide(left));
}

/** Exports of the first release list `A & (B | C)` as `A` twice, beside types that no value has. Those are no alternatives. */
function withoutRepeated(shapes: Shape[]): Shape[] {
  const lists = shapes.filter(({ kind }) => kind === 'array' || kind === 'function');
  const isCrossed = lists.length > new Set(lists.map(nameOf)).size;
  return isCrossed
    ? shapes.filter((shape) => !lists.includes(shape) && !nameOf(shape).includes(' & '))
    : shapes;
}
