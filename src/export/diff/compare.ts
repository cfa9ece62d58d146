import { isOfAnyTag, leftOutOf, namedAway } from '../../reference/closed.ts';
import { LIMIT_NAMES, LOWER_LIMITS, UPPER_LIMITS } from '../../reference/constraints.ts';
import { fieldNamed, type Shape } from '../../reference/kinds.ts';
import { getMeta, hasDefault, hasMeta, isRequired, textMeta } from '../../reference/meta.ts';
import { printDefault } from '../../reference/print.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import {
  atomsOf,
  hasInside,
  isSameObject,
  isUnknown,
  likeness,
  listLiterals,
  mayBeTwin,
  mayHoldAnything,
  nameOf,
  takesLiteral,
  takesShape,
  type Atoms,
} from './atoms.ts';
import type { Report } from './change.ts';

/** Where a value is. The caller gives props; what a callback is handed, the component gives. */
export interface Position {
  path: string;
  isFromCaller: boolean;
}

/** A shared type's changes are listed under this many paths, which bounds the walk. */
const MOST_PATHS = 5;

const into = ({ path, isFromCaller }: Position, step: string): Position => ({
  path: path === '' || /^[[(]/.test(step) ? path + step : `${path}.${step}`,
  isFromCaller,
});

/** Compares the nodes of two versions of one Reference. */
export class Comparison {
  readonly #before: ReferenceLike;
  readonly #after: ReferenceLike;
  readonly #report: Report;
  readonly #visits = new Map<unknown, Map<unknown, { isOpen: boolean; count: number }[]>>();

  constructor(before: ReferenceLike, after: ReferenceLike, report: Report) {
    this.#before = before;
    this.#after = after;
    this.#report = report;
  }

  nodes(before: Property, after: Property, at: Position): void {
    this.#facts(before, after, at);
    const [old, next] = [atomsOf(this.#before, before), atomsOf(this.#after, after)];
    const [was, is] = [old, next].map(({ shapes }) => shapes.filter(isUnknown).map(nameOf).join(' | '));
    const isUnresolved = [...old.shapes, ...next.shapes].some(({ body }) => hasMeta(body, 'unresolved'));
    // What one side lists and the other has closed is no change.
    if (was !== is && (isUnresolved || [...old.shapes, ...next.shapes].every(isUnknown)))
      this.#report(at.path, 'type', false, 'changed, but is not fully known and cannot be compared');
    if (isUnresolved) return;
    const pairs = this.#pairs(old, next);
    const missingFrom = (from: Atoms, other: Atoms, side: 0 | 1): string => {
      if ([...from.shapes, ...other.shapes].some(mayHoldAnything)) return '';
      const literals = listLiterals([...from.literals].filter((value) => !takesLiteral(other, value)));
      const shapes = from.shapes.filter(
        (shape) =>
          !pairs.some((pair) => pair[side] === shape) &&
          !takesShape(other, shape) &&
          !((was || is) && mayBeTwin(other, shape)),
      );
      return [literals, ...shapes.map(nameOf)].filter(Boolean).join(', ');
    };
    const [lost, gained] = [missingFrom(old, next, 0), missingFrom(next, old, 1)];
    if (lost)
      this.#report(
        at.path,
        'narrowed',
        at.isFromCaller,
        `${at.isFromCaller ? 'no longer takes' : 'is no longer'} ${lost}`,
      );
    if (gained)
      this.#report(
        at.path,
        'widened',
        !at.isFromCaller,
        `${at.isFromCaller ? 'now takes' : 'can now be'} ${gained}`,
      );
    for (const [left, right] of pairs) this.#once(left, right, at);
  }

  /** Each old alternative with its new version. One of a kind on both sides is a pair, however it changed. */
  #pairs(old: Atoms, next: Atoms): [Shape, Shape][] {
    const [lefts, rights] = [old.shapes.filter(hasInside), next.shapes.filter(hasInside)];
    return lefts.flatMap((left): [Shape, Shape][] => {
      const [rivals, candidates] = [lefts, rights].map((shapes) =>
        shapes.filter(({ kind }) => kind === left.kind),
      ) as [Shape[], Shape[]];
      const score = (from: Shape, to: Shape): number =>
        likeness({ reference: this.#before, shape: from }, { reference: this.#after, shape: to });
      // Of two that are equally alike, the one in the same place is meant.
      const isInPlace = (right: Shape): number => Number(right === candidates[rivals.indexOf(left)]);
      const [best] = candidates.toSorted(
        (one, other) => score(left, other) - score(left, one) || isInPlace(other) - isInPlace(one),
      );
      if (!best) return [];
      // Its new version may be among the closed ones, and then only the same name makes a pair.
      if ([...old.shapes, ...next.shapes].some(isUnknown) && left.kind === 'object') {
        const twin = candidates.find((right) => isSameObject(left, right));
        return twin ? [[left, twin]] : [];
      }
      const isOnly = rivals.length === 1 && candidates.length === 1;
      // Several may merge into one, but an alternative that is gone is no version of one that stayed.
      const isGone =
        score(left, best) < 0 ||
        (rivals.some((rival) => score(rival, best) > score(left, best)) &&
          (left.body.properties ?? []).some(({ name }) => !fieldNamed(best.body, name)));
      return isOnly || !isGone ? [[left, best]] : [];
    });
  }

  #once(before: Shape, after: Shape, at: Position): void {
    const [left, right] = [before, after].map(({ body }) => body.properties ?? body.ofProperty);
    const byRight = this.#visits.get(left) ?? new Map<unknown, { isOpen: boolean; count: number }[]>();
    const both = byRight.get(right) ?? [0, 1].map(() => ({ isOpen: false, count: 0 }));
    this.#visits.set(left, byRight.set(right, both));
    const visit = both[Number(at.isFromCaller)];
    if (!visit || visit.isOpen || (visit.count += 1) > MOST_PATHS) return;
    visit.isOpen = true;
    this.#inside(before, after, at);
    visit.isOpen = false;
  }

  #inside({ kind, body: before }: Shape, { body: after }: Shape, at: Position): void {
    if (kind === 'object') this.#fields(before, after, at);
    if (kind === 'tuple') this.#positions(before, after, at, true);
    if (
      kind === 'function' &&
      ![before, after].some((side) => !side.properties || textMeta(side, 'signature') === 'Function')
    ) {
      this.#positions(before, after, { ...at, isFromCaller: !at.isFromCaller }, false);
    }
    const step = kind === 'function' ? '()' : '[]';
    // Where the result is not wanted, any will do.
    const isIgnored = kind === 'function' && (at.isFromCaller ? after : before).ofProperty?.type === 'void';
    if (before.ofProperty && after.ofProperty && !isIgnored)
      this.nodes(before.ofProperty, after.ofProperty, into(at, step));
    else if (kind === 'object' && before.ofProperty)
      this.#report(into(at, step).path, 'removed', true, 'other keys are no longer taken');
  }

  #fields(before: Property, after: Property, at: Position): void {
    const inherited = (side: Property): string[] => leftOutOf(side).map((name) => name.replace(/<.*/, ''));
    const [nowNamed, nowListed] = [namedAway(before, after), namedAway(after, before)];
    // An attribute is listed only while the component names it, and is taken either way.
    const isStillTaken = (field: Property, side: Property): boolean =>
      (textMeta(field, 'declared-in') === '@types/react' && inherited(side).length > 0) ||
      leftOutOf(side).includes(textMeta(field, 'part-of') ?? '') ||
      nowNamed.has(field) ||
      nowListed.has(field);
    for (const field of before.properties ?? []) {
      const [twin, place] = [fieldNamed(after, field.name), into(at, field.name)];
      if (twin) this.#member(field, twin, place);
      else if (after.ofProperty && at.isFromCaller) this.nodes(field, after.ofProperty, place);
      else if (!isStillTaken(field, after)) this.#report(place.path, 'removed', true, 'removed');
    }
    for (const field of after.properties ?? []) {
      if (fieldNamed(before, field.name) || isStillTaken(field, before)) continue;
      const isNeeded = isRequired(field) && !hasDefault(field);
      this.#report(
        into(at, field.name).path,
        'added',
        isNeeded && at.isFromCaller,
        isNeeded ? 'added, and required' : 'added',
      );
    }
    const isCovered = (name: string): boolean =>
      inherited(after).some(
        (other) => other === name || (name === 'HTMLAttributes' && other.endsWith(name)),
      ) ||
      (isOfAnyTag(leftOutOf(before)) && isOfAnyTag([name]) && inherited(after).length > 0);
    const lost = inherited(before).filter((name) => !isCovered(name));
    if (lost.length > 0 && nowListed.size === 0)
      this.#report(at.path, 'narrowed', true, `no longer takes ${lost.join(', ')}`);
  }

  /** Parameters and tuple elements go by position, whatever they are called. */
  #positions(before: Property, after: Property, at: Position, isExact: boolean): void {
    const [old = [], next = []] = [before.properties, after.properties];
    for (let index = 0; index < Math.max(old.length, next.length); index += 1) {
      const [left, right] = [old[index], next[index]];
      const place = into(at, (right ?? left)?.name || String(index));
      if (left && right) this.#member(left, right, place);
      else if (right)
        this.#report(
          place.path,
          'added',
          isRequired(right) && (at.isFromCaller || isExact),
          isRequired(right) ? 'added, and required' : 'added',
        );
      else this.#report(place.path, 'removed', true, 'removed');
    }
  }

  #member(before: Property, after: Property, at: Position): void {
    if (!isRequired(before) && isRequired(after))
      this.#report(at.path, 'required', at.isFromCaller && !hasDefault(after), 'is now required');
    if (isRequired(before) && !isRequired(after))
      this.#report(at.path, 'optional', !at.isFromCaller, 'is now optional');
    this.nodes(before, after, at);
  }

  #facts(before: Property, after: Property, { path, isFromCaller }: Position): void {
    const [was, is] = [printDefault(before), printDefault(after)];
    if (was !== is)
      this.#report(path, 'default', false, `default changed from ${was ?? 'none'} to ${is ?? 'none'}`);
    reportDeprecation(before, after, path, this.#report);
    for (const name of LIMIT_NAMES) {
      const [old, next] = [getMeta(before, name), getMeta(after, name)];
      if (old === next) continue;
      const isTighter =
        next !== undefined && (old === undefined || !isLooser(name, Number(old), Number(next)));
      this.#report(
        path,
        isTighter ? 'narrowed' : 'widened',
        isTighter === isFromCaller,
        `${name} changed from ${String(old ?? 'none')} to ${String(next ?? 'none')}`,
      );
    }
  }
}

function isLooser(name: string, old: number, next: number): boolean {
  if (LOWER_LIMITS.some((lower) => lower === name)) return next < old;
  if (UPPER_LIMITS.some((upper) => upper === name)) return next > old;
  return name === 'step' && Math.abs(old / next - Math.round(old / next)) < 1e-9;
}

export function reportDeprecation(
  before: Pick<Property, 'meta'>,
  after: Pick<Property, 'meta'>,
  path: string,
  report: Report,
): void {
  if (hasMeta(before, 'deprecated') === hasMeta(after, 'deprecated')) return;
  const reason = textMeta(after, 'deprecated');
  report(
    path,
    'deprecated',
    false,
    reason === undefined
      ? 'is no longer deprecated'
      : reason === 'true'
        ? 'is deprecated'
        : `is deprecated: ${reason}`,
  );
}
