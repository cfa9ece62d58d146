import { getMeta, hasMeta, textMeta } from './meta.ts';
import type { Definition, Meta, Property } from './types.ts';

/** A `truncated` that begins so is the depth policy's doing. That is normal, and worth no warning. */
const PREFIX = 'closed: ';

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

/** What its bases have, and it does not take. Of props that are a union, what some alternative does not. */
export function omittedBy(node: Pick<Property, 'meta'>): string[] {
  return [getMeta(node, 'omits') ?? []].flat().map(String);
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
