import type { Type } from 'typescript/async';
import { withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { describeBody, describeType } from './describe.ts';
import type { TypeScope } from './dialect.ts';
import type { Hints } from './order.ts';
import { shapeOfType } from './shapes/index.ts';
import { withoutNull } from './shapes/shape.ts';
import { startWalk } from './walk.ts';

/** A type that is the subject of a Reference, so that an object is spelled out and not linked. */
export async function describeValue(scope: TypeScope, value: Type, outer: Hints): Promise<Property> {
  const whole = await shapeOfType(scope, value);
  const shape = withoutNull(whole);
  const walk = startWalk(scope, [...(shape.name?.declarations ?? []), ...outer]);
  return shape.kind === 'object'
    ? withMeta(await describeBody(walk, shape), { nullable: whole === shape ? undefined : 'true' })
    : describeType(walk, value);
}
