import { deferredParts } from '../reference/deferred.ts';
import type { Reference } from '../reference/types.ts';
import { groupBy, isSameValue } from '../values/data.ts';
import type { Use } from './uses.ts';

/** A barrel that renames a component makes another Reference with the very same definitions. */
const bodyOf = (reference: Reference): unknown => deferredParts(reference)?.pieces ?? reference.definitions;

/** `Card.Header` and `CardHeader`, where they are one function. */
const isSameFunction = (left: Reference, right: Reference): boolean =>
  left.title.includes('.') !== right.title.includes('.') &&
  left.context.line !== undefined &&
  left.context.line === right.context.line &&
  left.context.fileName === right.context.fileName &&
  isSameValue(left.definitions, right.definitions);

/** Each component's uses, under any of its names. */
export function usesByComponent(references: Reference[], uses: Use[]): Map<Reference, Use[]> {
  const groups = [...groupBy(uses, ({ reference }) => reference.canonical).values()];
  const isSame = (left: Reference, right: Reference): boolean =>
    left.canonical === right.canonical || bodyOf(left) === bodyOf(right) || isSameFunction(left, right);
  return new Map(
    references.map((reference) => [
      reference,
      groups.filter(([first]) => first && isSame(first.reference, reference)).flat(),
    ]),
  );
}
