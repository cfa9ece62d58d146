import * as ast from 'typescript/ast';
import { TypeFlags, type MappedType, type Symbol, type Type } from 'typescript/async';
import { aliasOfType, declarationsOf, partsOf } from '../checker/scope.ts';
import { typeNodeOf, writtenName } from '../checker/syntax.ts';
import type { TypeScope } from './dialect.ts';
import { mappedSource } from './layout.ts';
import { listingOf } from './members.ts';

/**
 * The members that a type is written to have, and that the checker can lose: beside a generic part
 * that it takes for `any`, or in an `Omit` of a type with an index signature.
 */
export async function writtenSymbols(scope: TypeScope, type: Type): Promise<Symbol[]> {
  if (type.flags & TypeFlags.Instantiable) return [];
  if (type.isIntersectionType())
    return (
      await Promise.all((await partsOf(scope, type)).map((part) => writtenSymbols(scope, part)))
    ).flat();
  const omit = type.isMappedType() ? await omitOf(scope, type) : undefined;
  if (!omit) return (await listingOf(scope, type)).symbols;
  return (await writtenSymbols(scope, omit.source)).filter(({ name }) => !omit.keys.includes(name));
}

export async function omitOf(
  scope: TypeScope,
  type: MappedType,
): Promise<{ source: Type; keys: string[] } | undefined> {
  const alias = await aliasOfType(scope, type);
  const [source, omitted] =
    alias?.name === 'Omit' ? await type.getAliasTypeArguments() : await writtenArguments(scope, type, alias);
  if (!source || !omitted || source.isUnionType()) return undefined;
  const parts = await partsOf(scope, omitted);
  const keys = parts.flatMap((part) => (part.isLiteralType() ? [String(part.value)] : []));
  return keys.length === parts.length ? { source, keys } : undefined;
}

/** Under an alias of its own, `Omit` and its arguments are only in the syntax. */
async function writtenArguments(scope: TypeScope, type: Type, alias: Symbol | undefined): Promise<Type[]> {
  const [declaration] =
    alias && (await type.getAliasTypeArguments()).length === 0 ? await declarationsOf(scope, alias) : [];
  const written = declaration && typeNodeOf(declaration);
  if (!written || !ast.isTypeReferenceNode(written) || writtenName(written.typeName) !== 'Omit') return [];
  return Promise.all((written.typeArguments ?? []).map((node) => scope.checker.getTypeFromTypeNode(node)));
}

/** The values of `Record<Key, V>` or `{ [K in Key]: V }`, whose keys wait for a type argument. */
export async function valuesUnderOpenKeys(scope: TypeScope, type: Type): Promise<Type | undefined> {
  if (!type.isMappedType()) return undefined;
  const source = await mappedSource(scope, type);
  if (source) return valuesUnderOpenKeys(scope, source);
  const keys = await partsOf(scope, await type.getConstraintType());
  return keys.some(({ flags }) => flags & TypeFlags.Instantiable) ? type.getTemplateType() : undefined;
}
