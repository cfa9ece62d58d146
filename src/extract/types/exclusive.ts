import { remembered } from '../checker/scope.ts';
import { classifyObjects, type Outline, type UnionKind } from '../draft/discriminator.ts';
import { isStyleType } from './depth/policy.ts';
import type { TypeScope } from './dialect.ts';
import { fieldsOf, type ObjectFields } from './fields.ts';
import { shapeOfType } from './shapes/index.ts';
import { withoutNull, type TypeShape } from './shapes/shape.ts';

export async function classifyFields(scope: TypeScope, alternatives: ObjectFields[]): Promise<UnionKind> {
  const names = alternatives.map(
    ({ members, forbidden }) => new Set([...members.map(({ name }) => name), ...forbidden]),
  );
  const isInAll = (name: string): boolean => names.every((list) => list.has(name));
  return classifyObjects(await Promise.all(alternatives.map((fields) => outlineOf(scope, fields, isInAll))));
}

export const classifyUnion = remembered(
  async (scope: TypeScope, alternatives: TypeShape[]): Promise<UnionKind> => {
    if (!alternatives.every(({ kind }) => kind === 'object')) return { type: '$$union' };
    // Nothing tells styles apart, and each has hundreds of fields to look through.
    if ((await Promise.all(alternatives.map((shape) => isStyleType(scope, shape)))).includes(true))
      return { type: '$$union' };
    return classifyFields(
      scope,
      await Promise.all(alternatives.map(({ source }) => fieldsOf(scope, source))),
    );
  },
);

/** Only a field that every alternative has can tell them apart, so no other's type is looked at. */
async function outlineOf(
  scope: TypeScope,
  { members, forbidden }: ObjectFields,
  isInAll: (name: string) => boolean,
): Promise<Outline> {
  const fields = members.map(async ({ name, type }): Promise<[string, unknown[] | undefined]> => {
    const shape = isInAll(name) ? withoutNull(await shapeOfType(scope, type)) : undefined;
    return [name, shape?.kind === 'enum' ? shape.entries.map(({ value }) => value) : undefined];
  });
  return { fields: new Map(await Promise.all(fields)), forbidden };
}
