import { getMeta, hasMeta, isRequired, textMeta } from './meta.ts';
import type { Definition, Meta, Property } from './types.ts';

/** A `truncated` that begins so is the depth policy's doing. That is normal, and worth no warning. */
const PREFIX = 'closed: ';

/** More fields than this are never moved into `extends`, or out of it, by hand. */
const MOST_BY_HAND = 20;

export const closedReason = (reason: string): string => PREFIX + reason;

export const isClosing = ({ name, value }: Meta): boolean =>
  name === 'truncated' && String(value).startsWith(PREFIX);

export const isClosed = ({ meta }: Pick<Property, 'meta'>): boolean => meta?.some(isClosing) ?? false;

/** It holds CSS. */
export const isStyle = (node: Property): boolean => hasMeta(node, 'style') || node.type === 'CSSProperties';

/** A closed node whose value is an object of some fields. */
export const isClosedObject = (node: Property): boolean =>
  isClosed(node) && !/^(?:\$\$|tuple$)/.test(node.type);

export const whyClosed = (node: Property): string => textMeta(node, 'truncated')?.slice(PREFIX.length) ?? '';

/** Why a type is less than whole, other than by the depth policy. */
export function gapOf(node: Pick<Property, 'meta'>): string | undefined {
  const cut = isClosed(node) ? undefined : textMeta(node, 'truncated');
  return textMeta(node, 'unresolved') ?? cut ?? textMeta(node, 'incomplete');
}

/** What an object takes without listing it. */
export function leftOutOf(node: Pick<Property, 'meta'>): string[] {
  return [getMeta(node, 'extends') ?? []].flat().map(String);
}

/**
 * Of two versions of one object, the fields that the first lists and the second has only named in
 * `extends`. A field that is missing for another reason is not among them.
 */
export function namedAway(listing: Property, naming: Property): Set<Property> {
  const [before, after] = [leftOutOf(listing), leftOutOf(naming)];
  if (after.length === 0) return new Set();
  const names = new Set(naming.properties?.map(({ name }) => name));
  const missing = (listing.properties ?? []).filter((field) => !names.has(field.name) && !isRequired(field));
  if (missing.length <= MOST_BY_HAND || after.every((name) => before.includes(name))) return new Set();
  // Below the top level, and behind some mapped types, no field says where it is declared.
  const inherited = missing.filter((field) => hasMeta(field, 'declared-in'));
  return new Set(missing.length - inherited.length > MOST_BY_HAND ? missing : inherited);
}

/** The way to a node: the index of its definition, then of each child. See `childrenOf`. */
export type Address = number[];

const childrenOf = (parent: Property | Definition): Property[] =>
  [parent.properties ?? [], ('type' in parent ? parent.ofProperty : parent.rootProperty) ?? []].flat();

export function nodeAt(definitions: Definition[], [first = 0, ...steps]: Address): Property | undefined {
  const found = steps.reduce<Property | Definition | undefined>(
    (parent, step) => parent && childrenOf(parent)[step],
    definitions[first],
  );
  return found && 'type' in found ? found : undefined;
}

/** Where a closed node stands. It may be a copy of that node, as long as it shares its meta. */
export function addressOf(definitions: Definition[], closed: Property): Address | undefined {
  const mark = closed.meta?.find(isClosing);
  const search = (parents: (Property | Definition)[]): Address | undefined => {
    for (const [index, parent] of parents.entries()) {
      const below = mark && parent.meta?.includes(mark) ? [] : search(childrenOf(parent));
      if (below) return [index, ...below];
    }
    return undefined;
  };
  return search(definitions);
}

/** Without type arguments, these name what the attributes of several tags have in common, and no tag in particular. */
export const isOfAnyTag = (leftOut: string[]): boolean =>
  leftOut.some((name) => /^(?:HTML|SVG)Attributes$/.test(name));
