import { leftOutOf } from '../../reference/closed.ts';
import { enumValues, shapeOf, type Shape } from '../../reference/kinds.ts';
import { isRequired } from '../../reference/meta.ts';
import type { ReferenceLike } from '../../reference/types.ts';
import { groupBy } from '../../values/data.ts';
import { hasInside, isUnknown, nameOf } from './atoms.ts';

export type Pair = [before: Shape, after: Shape];

interface Side {
  reference: ReferenceLike;
  shapes: Shape[];
}

/** An alternative, with what it can be known by. */
interface Known {
  shape: Shape;
  name: string;
  /** Each field, with its values if it takes only literals. */
  fields: Map<string, unknown[] | undefined>;
  required: string[];
  /** Its fields and their values, as texts. */
  marks: string[];
}

/** Only so many are weighed against one alternative, which keeps a union of a thousand objects quick. */
const MOST_WEIGHED = 16;

/** Each old alternative with its new version. One of a kind on both sides is a pair, however it changed. */
export function pairsOf(old: Side, next: Side): Pair[] {
  const [lefts, rights] = [old, next].map(({ shapes }) =>
    groupBy(shapes.filter(hasInside), ({ kind }) => kind),
  );
  // An alternative's other version may be among the closed ones, and then only an equal outline makes a pair.
  const hasClosed = [...old.shapes, ...next.shapes].some(isUnknown);
  return [...(lefts ?? [])].flatMap(([kind, shapes]): Pair[] => {
    const candidates = rights?.get(kind) ?? [];
    const [left] = shapes;
    const [right] = candidates;
    if (!left || !right) return [];
    const isExact = hasClosed && kind === 'object';
    if (shapes.length === 1 && candidates.length === 1 && !(isExact && left.body.type !== right.body.type))
      return [[left, right]];
    return matched(
      shapes.map((shape) => knownAs(old.reference, shape)),
      candidates.map((shape) => knownAs(next.reference, shape)),
      isExact,
    );
  });
}

function knownAs(reference: ReferenceLike, shape: Shape): Known {
  const fields = new Map(
    (shape.body.properties ?? []).map((field) => {
      const { kind, body } = shapeOf(reference, field);
      return [field.name, kind === 'enum' ? enumValues(body) : undefined];
    }),
  );
  const name = nameOf(shape);
  const ofFields = [...fields].flatMap(([key, values = []]) => [
    `.${key}`,
    ...values.map((value) => `${key}=${String(value)}`),
  ]);
  return {
    shape,
    name,
    fields,
    required: (shape.body.properties ?? []).filter(isRequired).map((field) => field.name),
    marks: [ofFields.length > 0 ? shape.body.type : name, ...leftOutOf(shape.body), ...ofFields],
  };
}

function matched(lefts: Known[], rights: Known[], isExact: boolean): Pair[] {
  const equals = groupBy(rights, ({ marks }) => marks.join());
  const rivalsOf = nearAmong(lefts);
  const candidatesFor = nearAmong(rights);
  return lefts.flatMap((left): Pair[] => {
    const twins = equals.get(left.marks.join()) ?? [];
    const place = twins.slice(0, MOST_WEIGHED).findIndex(({ name }) => name === left.name);
    const [twin] = twins.length > 1 ? twins.splice(Math.max(place, 0), 1) : twins;
    if (twin) return [[left.shape, twin.shape]];
    const isNamesake = ({ shape }: Known): boolean =>
      shape.body.type === left.shape.body.type && shape.body.type !== 'object';
    const [best] = candidatesFor(left)
      .filter((right) => !isExact || isNamesake(right))
      .toSorted((one, other) => likeness(left, other) - likeness(left, one) || 0);
    if (!best || likeness(left, best) < 0) return [];
    // Several may merge into one, but an alternative that is gone is no version of one that stayed.
    const isGone =
      rivalsOf(best).some((rival) => likeness(rival, best) > likeness(left, best)) &&
      [...left.fields.keys()].some((name) => !best.fields.has(name));
    return isGone ? [] : [[left.shape, best.shape]];
  });
}

/** Finds the alternatives that share the rarest marks with one. */
function nearAmong(all: Known[]): (one: Known) => Known[] {
  if (all.length <= MOST_WEIGHED) return () => all;
  const byMark = groupBy(
    all.flatMap((known) => known.marks.map((mark) => ({ mark, known }))),
    ({ mark }) => mark,
  );
  return ({ marks }) => {
    const lists = marks
      .map((mark) => byMark.get(mark) ?? [])
      .toSorted((left, right) => left.length - right.length);
    return [...new Set(lists.flatMap((list) => list.slice(0, MOST_WEIGHED).map(({ known }) => known)))].slice(
      0,
      MOST_WEIGHED,
    );
  };
}

/** How alike two alternatives are. Below zero, one is no version of the other. */
function likeness(before: Known, after: Known): number {
  // Of two that are otherwise as near, the one that asks no more of a caller.
  let score =
    Number(before.name === after.name) +
    (after.required.every((name) => before.required.includes(name)) ? 2 : 0);
  for (const [name, values] of before.fields) {
    const others = after.fields.get(name);
    if (values && others) score += values.some((value) => others.includes(value)) ? 10 : -Infinity;
    else score += Number(after.fields.has(name));
  }
  return score;
}
