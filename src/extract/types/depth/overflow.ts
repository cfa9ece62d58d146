import type { Property } from '../../../reference/types.ts';
import { walkProperty } from '../../../reference/walk.ts';
import { groupBy } from '../../../values/data.ts';
import { bodyAt, bytesOf } from '../bodies.ts';
import type { TypeScope } from '../dialect.ts';
import { withNamed, type ObjectFields } from '../fields.ts';
import { describeProp } from '../props.ts';
import type { Member } from '../shapes/shape.ts';
import { stopOf } from '../walk.ts';
import { ownerOfNodes } from './owner.ts';
import { DEPTH } from './policy.ts';
import { holderName } from './wholesale.ts';

/**
 * The fields without the props of a package's file that exceed the budget by themselves. The file's
 * largest interfaces are named in `extends` first, so that a small one, such as a recipe's, stays.
 */
export async function withoutOverflow(
  scope: TypeScope,
  fields: ObjectFields,
  keep: readonly string[],
): Promise<ObjectFields> {
  if (scope.keepsInherited || fields.members.length <= DEPTH.manyFields) return fields;
  const inherited = fields.members.filter(
    ({ name, isOptional, declarations }) =>
      isOptional && !keep.includes(name) && ownerOfNodes(scope, declarations) === 'package',
  );
  const named = new Map<Member, string>();
  for (const ofOneFile of groupBy(inherited, ({ declarations }) =>
    declarations[0]?.getSourceFile(),
  ).values()) {
    if (ofOneFile.length <= DEPTH.manyFields) continue;
    const sizes = new Map(
      await Promise.all(ofOneFile.map(async (member) => [member, await partsOfProp(scope, member)] as const)),
    );
    const holders = [...groupBy(ofOneFile, ({ declarations }) => declarations[0]?.parent)];
    for (const [holder, group] of holders.toSorted(([, left], [, right]) => right.length - left.length)) {
      const parts = new Set(
        ofOneFile.flatMap((member) => (named.has(member) ? [] : (sizes.get(member) ?? []))),
      );
      if ([...parts].reduce((sum, part) => sum + bytesOf(part), 0) <= DEPTH.budget) break;
      for (const member of group) named.set(member, holderName(holder) ?? 'inherited props');
    }
  }
  return {
    ...fields,
    members: fields.members.filter((member) => !named.has(member)),
    layout: withNamed(fields.layout, named.values()),
  };
}

/** What no budget cuts of a top-level prop: its node, and the linked unions that hold its literals. */
async function partsOfProp(scope: TypeScope, member: Member): Promise<Property[]> {
  const node = await describeProp({ scope, hints: [] }, member);
  const linked: Promise<Property>[] = [];
  walkProperty(node, (inner) => {
    const stop = stopOf(inner);
    if (stop?.shape.kind === 'union' && stop.place.distance === 0)
      linked.push(bodyAt(scope, stop, stop.place, []));
  });
  return [node, ...(await Promise.all(linked))];
}
