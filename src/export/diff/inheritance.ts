import { isOfAnyTag, leftOutOf, omittedBy } from '../../reference/closed.ts';
import { hasMeta, isRequired, textMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { attributesIn, partsOfBase } from './attributes.ts';
import { skipped, unknown, type Assessment } from './change.ts';

/** More fields than this are never moved into `extends`, or out of it, by hand. */
const MOST_BY_HAND = 20;

/** The attribute of a name that an object takes without listing it. */
export function attributeOf(object: Pick<Property, 'meta'>, name: string): Property | undefined {
  if (omittedBy(object).includes(name)) return undefined;
  return leftOutOf(object)
    .map((base) => attributesIn(base)?.get(name))
    .find(Boolean);
}

/** Whether an object takes another's field through a base of which only the name is known. */
export function isNamedIn(object: Property, field: Property): boolean {
  return (
    leftOutOf(object).includes(textMeta(field, 'part-of') ?? '') && !omittedBy(object).includes(field.name)
  );
}

/** The fields that one version lists and the other, read with other options, has only named in `extends`. */
export function namedAway(listing: Property, naming: Property): Set<Property> {
  const isNew = (base: string): boolean => !leftOutOf(listing).includes(base) && !attributesIn(base);
  if (!leftOutOf(naming).some(isNew)) return new Set();
  const names = new Set([...(naming.properties ?? []).map(({ name }) => name), ...omittedBy(naming)]);
  const missing = (listing.properties ?? []).filter((field) => !names.has(field.name) && !isRequired(field));
  if (missing.length <= MOST_BY_HAND) return new Set();
  // Below the top level, and behind some mapped types, no field says where it is declared.
  const inherited = missing.filter((field) => hasMeta(field, 'declared-in'));
  return new Set(missing.length - inherited.length > MOST_BY_HAND ? missing : inherited);
}

/** The inherited fields that one version omits, and that the other takes without listing them. */
export function omittedAway(taking: Property, omitting: Property): string[] {
  if (!hasMeta(taking, 'omits')) return [];
  const known = new Set(
    [taking, omitting].flatMap(({ properties = [] }) => properties.map(({ name }) => name)),
  );
  const isOfPackage = leftOutOf(taking).some((base) => !attributesIn(base));
  return omittedBy(omitting).filter(
    (name) =>
      !known.has(name) && !omittedBy(taking).includes(name) && (isOfPackage || attributeOf(taking, name)),
  );
}

/** How the names in `extends` have changed. */
export function baseChanges(before: Property, after: Property, isFromCaller: boolean): Assessment[] {
  const lost = uncovered(before, after);
  const gained = uncovered(after, before);
  const was = lost.join(', ');
  const is = gained.join(', ');
  const [older, newer] = hasMeta(before, 'omits') ? [after, before] : [before, after];
  const gaps =
    leftOutOf(older).length > 0 && !hasMeta(older, 'omits') && omittedBy(newer).length > 0
      ? [skipped('an earlier release did not record which inherited props are omitted')]
      : [];
  const isGeneric = (base: string): boolean => !attributesIn(base) && base.includes('<');
  if (lost.some(isGeneric) && gained.some(isGeneric))
    return [unknown(`${was} → ${is}`, 'only the names are known')];
  if (was && is) return [{ kind: 'type', breaking: true, message: `${was} → ${is}` }];
  if (was) return [...gaps, { kind: 'narrowed', breaking: true, message: `no longer takes ${was}` }];
  return is
    ? [
        ...gaps,
        { kind: 'widened', breaking: false, message: `${isFromCaller ? 'now takes' : 'now has'} ${is}` },
      ]
    : gaps;
}

/** The bases of one version that the other has neither by name nor field by field. */
function uncovered(from: Property, other: Property): string[] {
  const names = new Set([
    ...(other.properties ?? []).map(({ name }) => name),
    ...omittedBy(from),
    ...omittedBy(other),
  ]);
  const isCovered = (base: string): boolean => {
    const attributes = attributesIn(base);
    if (leftOutOf(other).includes(base)) return true;
    if (!attributes) return namedAway(other, from).size > 0;
    const { element } = partsOfBase(base);
    const alike = leftOutOf(other).filter((one) => {
      const theirs = partsOfBase(one).element;
      return !element || !theirs || theirs === element;
    });
    // Where no tag was known, nothing says that it has changed.
    if (isOfAnyTag([base]) && alike.some(attributesIn)) return true;
    return [...attributes.keys()].every(
      (name) => names.has(name) || alike.some((one) => attributesIn(one)?.has(name)),
    );
  };
  return leftOutOf(from).filter((base) => !isCovered(base));
}
