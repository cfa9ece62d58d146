import { ElementFlags } from 'typescript/async';
import { nodeOf, typeArgumentsOf } from '../../checker/scope.ts';
import { nameOf } from '../../checker/syntax.ts';
import { nameOfType } from './name.ts';
import type { Member, Resolver } from './shape.ts';

/** A rest element's `type` is that of one item. */
export const tupleShape: Resolver = async (scope, source) => {
  if (!source.isTupleType()) return undefined;
  const [target, types, name] = await Promise.all([
    source.getTarget(),
    typeArgumentsOf(scope, source),
    nameOfType(scope, source),
  ]);
  const elements = types.slice(0, target.elementFlags.length).map(async (type, index): Promise<Member> => {
    const flags = target.elementFlags[index] ?? ElementFlags.Required;
    const label = await nodeOf(scope, target.labeledElementDeclarations?.[index]);
    return {
      name: (label && nameOf(label)) ?? String(index),
      type,
      isOptional: !(flags & ElementFlags.Required),
      isRest: Boolean(flags & ElementFlags.Rest),
      declarations: label ? [label] : [],
    };
  });
  return { source, kind: 'tuple', elements: await Promise.all(elements), name };
};
