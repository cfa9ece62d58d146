import { SymbolFlags, type Type } from 'typescript/async';
import { isBuiltIn } from '../../checker/built-ins.ts';
import { partsOf, symbolOfType, typeArgumentsOf } from '../../checker/scope.ts';
import { isPlatform, type TypeScope } from '../dialect.ts';
import { hasOnlyFields } from '../only-fields.ts';
import { nameOfType } from './name.ts';
import type { Resolver } from './shape.ts';

export const arrayShape: Resolver = async (scope, source) => {
  if (source.isUnionType()) return undefined;
  // In an intersection the other parts only narrow it, as in `T[] & { 0: T }`.
  for (const part of await partsOf(scope, source)) {
    const symbol = await symbolOfType(scope, part);
    if ((symbol?.name === 'Array' || symbol?.name === 'ReadonlyArray') && isBuiltIn(symbol)) {
      const [[item], name] = await Promise.all([typeArgumentsOf(scope, part), nameOfType(scope, source)]);
      return item && { source, kind: 'array', item, name };
    }
  }
  const item = (await extendsArray(scope, source)) ? await source.getNumberIndexType() : undefined;
  return item && { source, kind: 'array', item, name: await nameOfType(scope, source) };
};

/** `interface Rods extends Array<Rod> {}` */
async function extendsArray(scope: TypeScope, type: Type): Promise<boolean> {
  const symbol = await symbolOfType(scope, type);
  if (!symbol || !(symbol.flags & SymbolFlags.Interface) || isPlatform(scope, symbol)) return false;
  return !(await hasOnlyFields(scope, type)) && scope.checker.isArrayLikeType(type);
}
