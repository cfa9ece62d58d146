import { TypeFlags, type SubstitutionType } from 'typescript/async';
import { printed } from '../../checker/scope.ts';
import type { Resolver } from './shape.ts';

const DEFERRED = TypeFlags.TypeParameter | TypeFlags.Index | TypeFlags.IndexedAccess | TypeFlags.Conditional;

/** A type parameter, or a type that waits for one: `keyof T`, `T[K]`. All that is known is its constraint. */
export const genericShape: Resolver = async (scope, source, shapeOf) => {
  if (source.flags & TypeFlags.Substitution)
    return shapeOf(scope, await (source as SubstitutionType).getBaseType());
  if (!(source.flags & DEFERRED)) return undefined;
  const [type, bound] = await Promise.all([
    printed(scope, source),
    source.isTypeParameter() ? source.getConstraint() : scope.checker.getBaseConstraintOfType(source),
  ]);
  if (bound && source.isTypeParameter() && source.isThisType) return shapeOf(scope, bound);
  const isOpen = !bound || bound === source || bound.flags & TypeFlags.Unknown;
  return { source, kind: 'parameter', type, constraint: isOpen ? undefined : bound };
};
