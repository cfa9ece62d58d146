import { isOfAnyTag, leftOutOf, namedAway } from '../../reference/closed.ts';
import type { Shape } from '../../reference/kinds.ts';
import { hasDefault, isRequired, textMeta } from '../../reference/meta.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { atomsOf } from './atoms.ts';
import type { Finding, Verdict } from './change.ts';
import { factChanges } from './facts.ts';
import { pairsOf, type Pair } from './pairs.ts';
import { typeChanges } from './types.ts';

/** A type that several paths can lead to. Its changes are found once, under the first and shortest. */
interface Shared {
  /** What names it in any Reference: a linked type, or an inherited prop. */
  origin?: string;
  path: string;
  otherPaths: string[];
}

/** Where a value is. The caller gives props; what a callback is handed, the component gives. */
interface Position {
  path: string;
  isFromCaller: boolean;
  within: Shared;
}

export interface Found {
  at: Position;
  verdict: Verdict;
}

const join = (path: string, step: string): string =>
  path === '' || step === '' || /^[[(.]/.test(step) ? path + step : `${path}.${step}`;

const into = (at: Position, step: string): Position => ({ ...at, path: join(at.path, step) });

/** Where a change shows beside its own path, and what names it in any Reference. */
export function whereabouts({ path, within }: Position): Pick<Finding, 'alsoAt' | 'origin'> {
  const inside = path.slice(within.path.length);
  const alsoAt = [...new Set(within.otherPaths)]
    .filter((other) => other !== within.path)
    .map((other) => join(other, inside));
  return { ...(alsoAt.length > 0 && { alsoAt }), origin: within.origin && within.origin + inside };
}

/** Compares the nodes of two versions of one Reference, breadth first. */
export class Comparison {
  readonly #before: ReferenceLike;
  readonly #after: ReferenceLike;
  readonly #found: Found[] = [];
  readonly #queue: [...Pair, Position][] = [];
  readonly #visits = [
    new Map<unknown, Map<unknown, Shared>>(),
    new Map<unknown, Map<unknown, Shared>>(),
  ] as const;

  constructor(before: ReferenceLike, after: ReferenceLike) {
    this.#before = before;
    this.#after = after;
  }

  run(before: Property, after: Property, path: string, isFromCaller: boolean): Found[] {
    this.#nodes(before, after, { path, isFromCaller, within: { path, otherPaths: [] } });
    for (const [left, right, at] of this.#queue) this.#inside(left, right, at);
    this.#queue.length = 0;
    return this.#found.splice(0);
  }

  #report(at: Position, ...verdicts: Verdict[]): void {
    for (const verdict of verdicts) this.#found.push({ at, verdict });
  }

  #nodes(before: Property, after: Property, at: Position): void {
    const [old, next] = [atomsOf(this.#before, before), atomsOf(this.#after, after)];
    const pairs = pairsOf(
      { reference: this.#before, shapes: old.shapes },
      { reference: this.#after, shapes: next.shapes },
    );
    this.#report(
      at,
      ...factChanges(before, after, at.isFromCaller),
      ...typeChanges(old, next, pairs, at.isFromCaller),
    );
    for (const [left, right] of pairs) this.#enqueue(left, right, at);
  }

  #enqueue(before: Shape, after: Shape, at: Position): void {
    const [left, right] = [before, after].map(({ body }) => body.properties ?? body.ofProperty);
    const visits = this.#visits[at.isFromCaller ? 1 : 0];
    const byRight = visits.get(left) ?? new Map<unknown, Shared>();
    const known = byRight.get(right);
    // A path that leads back into a recursive type is no other place.
    if (known && known !== at.within) known.otherPaths.push(at.path);
    if (known) return;
    const id = after.body.symbolDef?.id.replace(/<.*|~\d+$/, '');
    const own: Shared = { origin: id, path: at.path, otherPaths: [] };
    visits.set(left, byRight.set(right, own));
    this.#queue.push([before, after, id ? { ...at, within: own } : at]);
  }

  #inside({ kind, body: before }: Shape, { body: after }: Shape, at: Position): void {
    if (kind === 'object') this.#fields(before, after, at);
    if (kind === 'tuple') this.#positions(before, after, at, true);
    if (
      kind === 'function' &&
      ![before, after].some((side) => !side.properties || textMeta(side, 'signature') === 'Function')
    )
      this.#positions(before, after, { ...at, isFromCaller: !at.isFromCaller }, false);
    const place = into(at, kind === 'function' ? '()' : '[]');
    // Where the result is not wanted, any will do.
    const isIgnored = kind === 'function' && (at.isFromCaller ? after : before).ofProperty?.type === 'void';
    if (before.ofProperty && after.ofProperty && !isIgnored)
      this.#nodes(before.ofProperty, after.ofProperty, place);
    else if (kind === 'object' && before.ofProperty)
      this.#report(place, ['removed', true, 'other keys are no longer taken']);
  }

  #fields(before: Property, after: Property, at: Position): void {
    const [olds, nexts] = [before, after].map(
      ({ properties }) => new Map(properties?.map((field) => [field.name, field])),
    );
    const [nowNamed, nowListed] = [namedAway(before, after), namedAway(after, before)];
    // An attribute is listed only while the component names it, and is taken either way.
    const isStillTaken = (field: Property, side: Property): boolean =>
      (textMeta(field, 'declared-in') === '@types/react' && leftOutOf(side).length > 0) ||
      leftOutOf(side).includes(textMeta(field, 'part-of') ?? '') ||
      nowNamed.has(field) ||
      nowListed.has(field);
    const placeOf = (field: Property): Position => {
      const [place, source] = [into(at, field.name), textMeta(field, 'declared-in')];
      return source
        ? { ...place, within: { origin: `${source} ${field.name}`, path: place.path, otherPaths: [] } }
        : place;
    };
    for (const field of before.properties ?? []) {
      const twin = nexts?.get(field.name);
      if (twin) this.#member(field, twin, placeOf(field));
      else if (after.ofProperty && at.isFromCaller) this.#nodes(field, after.ofProperty, placeOf(field));
      else if (!isStillTaken(field, after)) this.#report(placeOf(field), ['removed', true, 'removed']);
    }
    for (const field of after.properties ?? []) {
      if (olds?.has(field.name) || isStillTaken(field, before)) continue;
      const isNeeded = isRequired(field) && !hasDefault(field);
      this.#report(placeOf(field), [
        'added',
        isNeeded && at.isFromCaller,
        isNeeded ? 'added, and required' : 'added',
      ]);
    }
    const lost = nowListed.size > 0 ? [] : lostInheritance(before, after);
    if (lost.length > 0) this.#report(at, ['narrowed', true, `no longer takes ${lost.join(', ')}`]);
  }

  /** Parameters and tuple elements go by position, whatever they are called. */
  #positions(before: Property, after: Property, at: Position, isExact: boolean): void {
    const [old = [], next = []] = [before.properties, after.properties];
    for (let index = 0; index < Math.max(old.length, next.length); index += 1) {
      const [left, right] = [old[index], next[index]];
      const place = into(at, (right ?? left)?.name || String(index));
      if (left && right) this.#member(left, right, place);
      else if (!right) this.#report(place, ['removed', true, 'removed']);
      else if (!isRequired(right)) this.#report(place, ['added', false, 'added']);
      else this.#report(place, ['added', at.isFromCaller || isExact, 'added, and required']);
    }
  }

  #member(before: Property, after: Property, at: Position): void {
    if (!isRequired(before) && isRequired(after))
      this.#report(at, ['required', at.isFromCaller && !hasDefault(after), 'is now required']);
    if (isRequired(before) && !isRequired(after))
      this.#report(at, ['optional', !at.isFromCaller, 'is now optional']);
    this.#nodes(before, after, at);
  }
}

/** The names in `extends` that are gone, and that no other covers. */
function lostInheritance(before: Property, after: Property): string[] {
  const [olds = [], nexts = []] = [before, after].map((side) =>
    leftOutOf(side).map((name) => name.replace(/<.*/, '')),
  );
  const isCovered = (name: string): boolean =>
    nexts.some((other) => other === name || (name === 'HTMLAttributes' && other.endsWith(name))) ||
    (isOfAnyTag(leftOutOf(before)) && isOfAnyTag([name]) && nexts.length > 0);
  return olds.filter((name) => !isCovered(name));
}
