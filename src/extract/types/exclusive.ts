import { remembered } from '../checker/scope.ts';
import { classifyObjects, type Outline, type UnionKind } from '../draft/discriminator.ts';
import type { TypeScope } from './dialect.ts';
import { fieldsOf, type Fields } from './fields.ts';
import { shapeOf } from './shapes/index.ts';
import { withoutNull, type Shape } from './shapes/shape.ts';

export async function classifyFields(scope: TypeScope, alternatives: Fields[]): Promise<UnionKind> {
  return classifyObjects(await Promise.all(alternatives.map((fields) => outlineOf(scope, fields))));
}

export const classifyUnion = remembered(
  async (scope: TypeScope, alternatives: Shape[]): Promise<UnionKind> => {
    if (!alternatives.every(({ kind }) => kind === 'object')) return { type: '$$union' };
    return classifyFields(
      scope,
      await Promise.all(alternatives.map(({ source }) => fieldsOf(scope, source))),
    );
  },
);

async function outlineOf(scope: TypeScope, { members, forbidden }: Fields): Promise<Outline> {
  const fields = members.map(async ({ name, type }): Promise<[string, unknown[] | undefined]> => {
    const shape = withoutNull(await shapeOf(scope, type));
    return [name, shape.kind === 'enum' ? shape.entries.map(({ value }) => value) : undefined];
  });
  return { fields: new Map(await Promise.all(fields)), forbidden };
}
