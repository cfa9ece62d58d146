import type { Type } from 'typescript/async';
import { remembered } from '../../checker/scope.ts';
import type { TypeScope } from '../dialect.ts';
import { arrayShape } from './array.ts';
import { functionShape } from './function.ts';
import { genericShape } from './generic.ts';
import { literalShape } from './literal.ts';
import { objectShape } from './object.ts';
import { platformShape } from './platform.ts';
import { brandedShape, primitiveShape } from './primitive.ts';
import type { Resolver, ShapeOf, TypeShape } from './shape.ts';
import { tupleShape } from './tuple.ts';
import { unionShape } from './union.ts';

/**
 * The first to answer wins. `boolean` and some platform types are unions to the checker, so they come before
 * unions; arrays are built-in types, so they come before those; and a function is also an object.
 */
const RESOLVERS: Resolver[] = [
  primitiveShape,
  literalShape,
  genericShape,
  tupleShape,
  arrayShape,
  platformShape,
  unionShape,
  brandedShape,
  functionShape,
];

export const shapeOfType: ShapeOf = remembered(async (scope: TypeScope, type: Type): Promise<TypeShape> => {
  for (const resolve of RESOLVERS) {
    const shape = await resolve(scope, type, shapeOfType);
    if (shape) return shape;
  }
  return objectShape(scope, type);
});
