import type { Definition, Reference } from './types.ts';

/** A Reference in two parts. The head's own `definitions` only holds their place among the keys. */
export interface Deferred {
  head: Reference;
  /** The definitions as an export prints them, in pieces that other References may share. */
  pieces: string[];
}

const parts = new WeakMap<Reference, Deferred>();

/** A Reference whose definitions are parsed when first read. Printing it does not read them. */
export function defer(deferred: Deferred): Reference {
  let definitions: Definition[] | undefined;
  const reference = {
    ...deferred.head,
    get definitions(): Definition[] {
      return (definitions ??= JSON.parse(deferred.pieces.join('')) as Definition[]);
    },
  };
  parts.set(reference, deferred);
  return reference;
}

export const deferredParts = (reference: Reference): Deferred | undefined => parts.get(reference);

/** Like a spread, which would parse deferred definitions. */
export function withHead(reference: Reference, fields: Partial<Omit<Reference, 'definitions'>>): Reference {
  const deferred = parts.get(reference);
  return deferred
    ? defer({ ...deferred, head: { ...deferred.head, ...fields } })
    : { ...reference, ...fields };
}
