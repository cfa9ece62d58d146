import { gapOf, whyClosed } from '../../reference/closed.ts';
import type { Shape } from '../../reference/kinds.ts';
import { hasMeta, withMeta } from '../../reference/meta.ts';
import { printType } from '../../reference/print.ts';
import {
  hasInside,
  isUnknown,
  labelOf,
  listLiterals,
  mayHoldAnything,
  nameOf,
  takesLiteral,
  takesShape,
  type Atoms,
} from './atoms.ts';
import { skipped, unknown, type Assessment } from './change.ts';
import type { Pair } from './pairs.ts';

/** Built-in types of which none is another under a new name. */
const DISTINCT =
  /^(?:Date|Map|Set|WeakMap|WeakSet|Promise|RegExp|File|URL|symbol|void|never|null|undefined|any|unknown|object)$/;

/** A type argument that is neither the platform's nor a type parameter, as in `Map<string, Job>`. */
const OWN_ARGUMENT =
  /<(?:.*[\s<(])?(?!(?:\w*(?:Element|Event|Attributes)|React\w+|JSX\w*|Record|Date|File|Node)\b)[A-Z][a-z]\w*/;

const MOST_NAMED = 12;
const LONGEST_TYPE = 60;

/** How the type of one value has changed, without looking inside the alternatives that are `pairs`. */
export function typeChanges(old: Atoms, next: Atoms, pairs: Pair[], isFromCaller: boolean): Assessment[] {
  const gone = closedOnlyIn(old, next);
  const come = closedOnlyIn(next, old);
  const hasNamesake = (shape: Shape): boolean =>
    (old.shapes.includes(shape) ? next : old).labels.has(labelOf(shape));
  const opaque = [...gone, ...come].filter(
    (shape) => hasMeta(shape.body, 'unresolved') || mayHoldAnything(shape),
  );
  const [changed] = opaque.filter((shape) => hasMeta(shape.body, 'unresolved') || !hasNamesake(shape));
  if (changed) return [unknown(arrow(old, next) ?? 'changed', causeOf(changed))];
  const gaps = [...old.shapes, ...next.shapes]
    .filter((shape) => isUnknown(shape) || (shape.kind === 'other' && OWN_ARGUMENT.test(nameOf(shape))))
    .slice(0, 1)
    .map((shape) => skipped(causeOf(shape)));
  if (opaque.length > 0) return gaps;

  const paired = new Set(pairs.flat());
  const closed = new Set([...gone, ...come].filter(hasNamesake).map(labelOf));
  const missingFrom = (from: Atoms, other: Atoms): Shape[] =>
    from.shapes.filter(
      (shape) => !paired.has(shape) && !takesShape(flat(other), shape) && !closed.has(labelOf(shape)),
    );
  const lost = missingFrom(old, next);
  const gained = missingFrom(next, old);
  const undecided = (shapes: Shape[], others: Shape[]): Shape[] =>
    shapes.filter((shape) => others.slice(0, MOST_NAMED).some((other) => mayBeSame(shape, other)));
  const before = undecided(lost, gained);
  const after = undecided(gained, lost);
  const list = (from: Atoms, other: Atoms, shapes: Shape[]): string => {
    const literals = listLiterals([...from.literals].filter((value) => !takesLiteral(flat(other), value)));
    const decided = withoutRepeated(shapes).filter(
      (shape) => !before.includes(shape) && !after.includes(shape),
    );
    return [literals, listNames(decided)].filter(Boolean).join(', ');
  };
  const less = list(old, next, lost);
  const more = list(next, old, gained);
  const named = [...before, ...after].find(({ kind }) => kind === 'other');
  const verdicts = named ? [unknown(`${listNames(before)} → ${listNames(after)}`, causeOf(named))] : gaps;
  verdicts.push(...spellingChanges(old, next, isFromCaller));
  if (!less && !more) return verdicts;

  const edit = `-${less} +${more}`;
  const lessText = `${isFromCaller ? 'no longer takes' : 'is no longer'} ${less}`;
  const moreText = `${isFromCaller ? 'now takes' : 'can now be'} ${more}`;
  const verdict: Assessment = !more
    ? { kind: 'narrowed', breaking: isFromCaller, message: lessText }
    : !less
      ? { kind: 'widened', breaking: !isFromCaller, message: moreText }
      : { kind: 'type', breaking: true, message: arrow(old, next) ?? `${lessText}, and ${moreText}` };
  return [...verdicts, { ...verdict, edit }];
}

/** The values are the same, and a caller's code has to say them otherwise. */
function spellingChanges(old: Atoms, next: Atoms, isFromCaller: boolean): Assessment[] {
  const renamed = [...next.members]
    .filter(
      ([value, name]) =>
        old.literals.has(value) &&
        (old.members.get(value) ?? (isFromCaller && typeof value === 'string' ? '' : name)) !== name,
    )
    .map(([value, name]) => `${old.members.get(value) ?? listLiterals([value])} → the member ${name}`);
  const needsCheck = !isFromCaller && old.labels.has('any') && next.labels.has('unknown');
  const messages = [...renamed.slice(0, MOST_NAMED), ...(needsCheck ? ['any → unknown'] : [])];
  return messages.length > 0 ? [{ kind: 'type', breaking: true, message: messages.join(', ') }] : [];
}

const flat = (atoms: Atoms): Atoms => ({
  ...atoms,
  shapes: atoms.shapes.filter((shape) => !hasInside(shape)),
});

/** The closed or unresolved parts of one version that are not so in the other. */
function closedOnlyIn({ shapes }: Atoms, other: Atoms): Shape[] {
  const keyOf = (shape: Shape): string => `${hasMeta(shape.body, 'unresolved')} ${labelOf(shape)}`;
  const theirs = new Set(other.shapes.filter(isUnknown).map(keyOf));
  return shapes.filter((shape) => isUnknown(shape) && !theirs.has(keyOf(shape)));
}

function causeOf(shape: Shape): string {
  const { body } = shape;
  return (
    gapOf(body) ??
    `${nameOf(shape)} is ${isUnknown(shape) ? `closed (${whyClosed(body)})` : 'known by name only'}`
  );
}

/** Both types, where they are short and tell the change. */
function arrow(...versions: Atoms[]): string | undefined {
  const types = versions.map(({ node }) =>
    printType(node.properties ? withMeta(node, { signature: undefined }) : node),
  );
  const isPlain = types.every((type) => type.length <= LONGEST_TYPE && !type.includes('…'));
  return isPlain && types[0] !== types[1] ? types.join(' → ') : undefined;
}

function listNames(shapes: Shape[]): string {
  const shortened = (name: string): string =>
    name.length > 2 * LONGEST_TYPE ? `${name.slice(0, 2 * LONGEST_TYPE)}…` : name;
  const names = shapes.slice(0, MOST_NAMED).map(nameOf).map(shortened).join(', ');
  return shapes.length > MOST_NAMED ? `${names} and ${shapes.length - MOST_NAMED} more` : names;
}

/** A type that is only a name may be the other under a new one, or a wider or narrower form of it. */
function mayBeSame(left: Shape, right: Shape): boolean {
  const isNamed = (shape: Shape): boolean =>
    isUnknown(shape) || (shape.kind === 'other' && !DISTINCT.test(shape.body.type));
  const isWide = (shape: Shape): boolean => isNamed(shape) || hasInside(shape);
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
