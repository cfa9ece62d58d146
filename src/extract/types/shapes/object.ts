import { SymbolFlags, type Type } from 'typescript/async';
import { aliasOfType, printed, symbolOfType } from '../../checker/scope.ts';
import type { TypeScope } from '../dialect.ts';
import { hasOnlyFields } from '../only-fields.ts';
import { nameOfType } from './name.ts';
import type { TypeShape } from './shape.ts';

export async function objectShape(scope: TypeScope, source: Type): Promise<TypeShape> {
  const isPlain = source.isMappedType() || (await hasOnlyFields(scope, source));
  const [symbol, alias, constructors] = await Promise.all([
    symbolOfType(scope, source),
    aliasOfType(scope, source),
    isPlain ? [] : source.getConstructSignatures(),
  ]);
  // A class itself, or a module: nothing that a caller writes out field by field.
  if (
    constructors.length > 0 ||
    (symbol && symbol.flags & SymbolFlags.ValueModule && !source.isTypeReference())
  ) {
    return { source, kind: 'leaf', type: await printed(scope, source) };
  }
  const name = await nameOfType(scope, source);
  return {
    source,
    kind: 'object',
    name,
    signature: alias && !name ? await printed(scope, source) : undefined,
  };
}
