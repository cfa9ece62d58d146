import { gapOf } from '../../reference/closed.ts';
import type { Shape } from '../../reference/kinds.ts';
import { hasDefault, hasMeta, isRequired, textMeta } from '../../reference/meta.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { atomsOf } from './atoms.ts';
import { skipped, unknown, type Assessment, type LocatedChange } from './change.ts';
import { factChanges } from './facts.ts';
import { attributeOf, baseChanges, isNamedIn, namedAway, omittedAway } from './inheritance.ts';
import { pairsOf, type Pair } from './pairs.ts';
import { typeChanges } from './types.ts';

/** A type that several paths can lead to. Its changes are found once, under the first and shortest. */
interface Shared {
  /** What names it in any Reference: the id of a linked type, or an alias. */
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

export interface Difference {
  at: Position;
  verdict: Assessment;
}

const REMOVED: Assessment = { kind: 'removed', breaking: true, message: 'removed' };

const added = (breaking: boolean): Assessment => ({
  kind: 'added',
  breaking,
  message: breaking ? 'added, and required' : 'added',
  edit: 'added',
});

/** The name of an alias whose body stands in the node itself, such as `type Size = 'sm' | 'md'`. */
function aliasOf(node: Property): string | undefined {
  const name = /^\$\$(?:enum|union|xor)$/.test(node.type) ? textMeta(node, 'signature') : undefined;
  return /^[\w$]+$/.test(name ?? '') ? name : undefined;
}

const join = (path: string, step: string): string =>
  path === '' || step === '' || /^[[(.]/.test(step) ? path + step : `${path}.${step}`;

const into = (at: Position, step: string): Position => ({ ...at, path: join(at.path, step) });

/** Where a change shows beside its own path, and what names it in any Reference. */
export function whereabouts({ path, within }: Position): Pick<LocatedChange, 'alsoAt' | 'origin'> {
  const inside = path.slice(within.path.length).replace(/^\./, '');
  const alsoAt = [...new Set(within.otherPaths)]
    .filter((other) => other !== within.path)
    .map((other) => join(other, inside));
  return { ...(alsoAt.length > 0 && { alsoAt }), origin: within.origin && join(within.origin, inside) };
}

/** Compares the nodes of two versions of one Reference, breadth first. */
export class Comparison {
  readonly #before: ReferenceLike;
  readonly #after: ReferenceLike;
  readonly #found: Difference[] = [];
  readonly #queue: [...Pair, Position][] = [];
  readonly #visits = [
    new Map<unknown, Map<unknown, Shared>>(),
    new Map<unknown, Map<unknown, Shared>>(),
  ] as const;

  constructor(before: ReferenceLike, after: ReferenceLike) {
    this.#before = before;
    this.#after = after;
  }

  run(before: Property, after: Property, path: string, isFromCaller: boolean): Difference[] {
    this.#nodes(before, after, { path, isFromCaller, within: { path, otherPaths: [] } });
    for (const [left, right, at] of this.#queue) this.#inside(left, right, at);
    this.#queue.length = 0;
    return this.#found.splice(0);
  }

  #report(at: Position, ...verdicts: Assessment[]): void {
    for (const verdict of verdicts) this.#found.push({ at, verdict });
  }

  #nodes(before: Property, after: Property, at: Position): void {
    const old = atomsOf(this.#before, before);
    const next = atomsOf(this.#after, after);
    const pairs = pairsOf(
      { reference: this.#before, shapes: old.shapes },
      { reference: this.#after, shapes: next.shapes },
    );
    const alias = aliasOf(before) === aliasOf(after) ? aliasOf(after) : undefined;
    this.#report(at, ...factChanges(before, after, at.isFromCaller));
    this.#report(
      alias
        ? { ...at, within: { origin: alias, path: at.path, otherPaths: whereabouts(at).alsoAt ?? [] } }
        : at,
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
    else if (kind === 'object' && takesOtherKeys(before) && !takesOtherKeys(after))
      this.#report(place, { ...REMOVED, message: 'other keys are no longer taken' });
  }

  #fields(before: Property, after: Property, at: Position): void {
    const [olds, nexts] = [before, after].map(
      ({ properties }) => new Map(properties?.map((field) => [field.name, field])),
    );
    // Where one side alone has lost a part of its type, a field that it lacks may be in that part.
    const [was, is] = [before, after].map((side) => gapOf(side) ?? textMeta(side, 'untyped'));
    const hasNewGap = was !== is;
    const named = new Set([...namedAway(before, after), ...namedAway(after, before)]);
    for (const field of before.properties ?? []) {
      const twin = nexts?.get(field.name) ?? attributeOf(after, field.name);
      const other = at.isFromCaller ? after.ofProperty : undefined;
      if (twin) this.#member(field, twin, into(at, field.name));
      else if (other) this.#nodes(field, other, into(at, field.name));
      else if (!named.has(field) && !isNamedIn(after, field) && !(hasNewGap && is))
        this.#report(into(at, field.name), REMOVED);
    }
    for (const field of after.properties ?? []) {
      if (olds?.has(field.name) || named.has(field) || isNamedIn(before, field)) continue;
      const twin = attributeOf(before, field.name);
      const isNeeded = isRequired(field) && !hasDefault(field);
      if (twin) this.#member(twin, field, into(at, field.name));
      else if (!(hasNewGap && gapOf(before)))
        this.#report(into(at, field.name), added(isNeeded && at.isFromCaller));
    }
    if (hasNewGap)
      return this.#report(
        at,
        unknown(is ? 'has lost its type, or a part' : 'has gained a type, or a part', is ?? was ?? ''),
      );
    if (is) this.#report(at, skipped(is));
    if (named.size > 0) this.#report(at, skipped('one side has only named its inherited props'));
    for (const name of omittedAway(before, after)) this.#report(into(at, name), REMOVED);
    for (const name of omittedAway(after, before)) this.#report(into(at, name), added(false));
    this.#report(at, ...baseChanges(before, after, at.isFromCaller));
  }

  /** Parameters and tuple elements go by position, whatever they are called. */
  #positions(before: Property, after: Property, at: Position, isExact: boolean): void {
    const old = before.properties ?? [];
    const next = after.properties ?? [];
    for (let index = 0; index < Math.max(old.length, next.length); index += 1) {
      const left = old[index];
      const right = next[index];
      const place = into(at, (right ?? left)?.name || String(index));
      if (left && right) this.#member(left, right, place);
      else if (!right) this.#report(place, REMOVED);
      else this.#report(place, added(isRequired(right) && (at.isFromCaller || isExact)));
    }
  }

  #member(before: Property, after: Property, at: Position): void {
    if (!isRequired(before) && isRequired(after))
      this.#report(at, {
        kind: 'required',
        breaking: at.isFromCaller && !hasDefault(after),
        message: 'is now required',
      });
    if (isRequired(before) && !isRequired(after))
      this.#report(at, { kind: 'optional', breaking: !at.isFromCaller, message: 'is now optional' });
    const [took, takes] = [before, after].map((side) => hasMeta(side, 'takes-undefined'));
    if (isRequired(before) && isRequired(after) && took !== takes)
      this.#report(at, {
        kind: takes ? 'widened' : 'narrowed',
        breaking: took === at.isFromCaller,
        message: `can ${takes ? 'now' : 'no longer'} be undefined`,
      });
    this.#nodes(before, after, at);
  }
}

const takesOtherKeys = (object: Property): boolean =>
  object.ofProperty !== undefined || hasMeta(object, 'open');
