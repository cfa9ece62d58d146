import { flag, getMeta, isNullable, withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { isLiteral } from '../project/literals.ts';
import { classifyObjects, type UnionKind } from './discriminator.ts';
import { enumMember, leaf } from './nodes.ts';

/** For engines without a checker: finished nodes joined by the format's rules for unions. */
export function unionOf(
  options: Property[],
  fieldsOf = (option: Property): Property[] | undefined =>
    option.type === 'object' ? option.properties : undefined,
): Property {
  const flat = options.flatMap((option) =>
    option.type === '$$union' || option.type === '$$xor' ? (option.properties ?? [option]) : [option],
  );
  const isNull = [...options, ...flat].some((option) => option.type === 'null' || isNullable(option));
  const present = flat
    .filter(({ type }) => !['null', 'undefined', 'void'].includes(type))
    .map((option) => withMeta(option, { nullable: undefined }));

  const isEnum = (option: Property): boolean => option.type === '$$enum' && option.properties !== undefined;
  const members = new Map(
    present
      .filter(isEnum)
      .flatMap(({ properties = [] }) => properties.map((member) => [getMeta(member, 'value'), member])),
  );
  const isBoolean = members.has(true) && members.has(false);
  if (isBoolean) for (const value of [true, false]) members.delete(value);
  const gathered = [
    ...(isBoolean ? [leaf('boolean')] : []),
    ...(members.size > 0 ? [{ ...leaf('$$enum'), properties: [...members.values()] }] : []),
  ];
  const joined = present.flatMap((option) => (isEnum(option) ? gathered.splice(0) : [option]));
  const alternatives = [...new Map(joined.map((option) => [JSON.stringify(option), option])).values()];

  const [first = leaf(isNull ? 'null' : 'void')] = alternatives;
  if (alternatives.length < 2) return withMeta(first, { nullable: flag(isNull && alternatives.length > 0) });
  const { type, discriminator } = classifyNodes(alternatives.map(fieldsOf));
  const properties = alternatives.map((option) => ({
    ...option,
    name: option.symbolDef && !option.type.startsWith('$$') ? option.type : '',
  }));
  return { ...leaf(type, { discriminator, nullable: flag(isNull) }), properties };
}

export function classifyNodes(alternatives: (Property[] | undefined)[]): UnionKind {
  if (!alternatives.every((fields) => fields !== undefined)) return { type: '$$union' };
  const valuesOf = (field: Property): unknown[] | undefined =>
    field.type === '$$enum' ? field.properties?.map((member) => getMeta(member, 'value')) : undefined;
  return classifyObjects(
    alternatives.map((fields) => ({
      fields: new Map(fields.map((field) => [field.name, valuesOf(field)])),
      forbidden: [],
    })),
  );
}

export function literalNode(value: unknown): Property {
  if (isLiteral(value)) return { ...leaf('$$enum'), properties: [enumMember(value)] };
  return leaf(value === null || value === undefined ? String(value) : 'object');
}
