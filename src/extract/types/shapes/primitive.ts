import { TypeFlags, type Type } from 'typescript/async';
import { aliasOfType, partsOf, printed } from '../../checker/scope.ts';
import type { Resolver } from './shape.ts';

const WORDS: [TypeFlags, string][] = [
  [TypeFlags.Any, 'any'],
  [TypeFlags.Unknown, 'unknown'],
  [TypeFlags.String, 'string'],
  [TypeFlags.Number, 'number'],
  [TypeFlags.Boolean, 'boolean'],
  [TypeFlags.BigInt, 'bigint'],
  [TypeFlags.ESSymbol | TypeFlags.UniqueESSymbol, 'symbol'],
  [TypeFlags.Void, 'void'],
  [TypeFlags.Undefined, 'undefined'],
  [TypeFlags.Null, 'null'],
  [TypeFlags.Never, 'never'],
  [TypeFlags.NonPrimitive, 'object'],
];

/** Narrower than their word, in a way that only a signature can say. */
const NARROWED: [TypeFlags, string][] = [
  [TypeFlags.TemplateLiteral | TypeFlags.StringMapping, 'string'],
  [TypeFlags.BigIntLiteral, 'bigint'],
  [TypeFlags.Enum, 'number'],
];

const wordIn = (table: [TypeFlags, string][], type: Type): string | undefined =>
  table.find(([flags]) => type.flags & flags)?.[1];

export const primitiveShape: Resolver = async (scope, source) => {
  if (source.isErrorType()) {
    const name = (await aliasOfType(scope, source))?.name;
    return {
      source,
      kind: 'leaf',
      type: name ?? 'unknown',
      unresolved: name
        ? `${name} cannot be found`
        : 'the compiler finds the type too large or too deep, or a part of it is missing',
    };
  }
  const word = wordIn(WORDS, source);
  if (word) return { source, kind: 'leaf', type: word };
  const isBeyondJson = source.isNumberLiteralType() && !Number.isFinite(source.value);
  const narrowed = isBeyondJson ? 'number' : wordIn(NARROWED, source);
  return narrowed
    ? { source, kind: 'leaf', type: narrowed, signature: await printed(scope, source) }
    : undefined;
};

/** `string & {}`, `Omit<string, T>`, or a primitive with a brand. */
export const brandedShape: Resolver = async (scope, source, shapeOf) => {
  const isOmit = source.isMappedType() && (await aliasOfType(scope, source))?.name === 'Omit';
  const parts = isOmit
    ? (await source.getAliasTypeArguments()).slice(0, 1)
    : source.isIntersectionType()
      ? await partsOf(scope, source)
      : [];
  const primitive = parts.find((part) => part.flags & TypeFlags.Primitive);
  if (!primitive) return undefined;
  return {
    ...(await shapeOf(scope, primitive)),
    source,
    signature: isOmit ? undefined : await printed(scope, source),
  };
};
