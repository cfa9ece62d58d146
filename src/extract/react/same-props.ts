import type { Node } from 'typescript/ast';
import { TypeFlags, type Type } from 'typescript/async';
import { groupBy } from '../../values/data.ts';
import { partsOf } from '../checker/scope.ts';
import type { TypeScope } from '../types/dialect.ts';
import { fieldsOf } from '../types/fields.ts';
import type { Member } from '../types/shapes/shape.ts';
import { classify } from './classify.ts';

/** Where each prop of a component's type is declared. Nothing, where it is no component or has no typed props. */
export async function propDeclarations(
  scope: TypeScope,
  type: Type,
): Promise<Map<string, Node[]> | undefined> {
  const classified = await classify(scope, type);
  const props = classified?.kind === 'component' ? classified.overloads[0]?.props : undefined;
  if (!props || props.flags & TypeFlags.Any) return undefined;
  const options = props.isUnionType() ? await partsOf(scope, props) : [props];
  const members = (await Promise.all(options.map((option) => fieldsOf(scope, option)))).flatMap(
    (fields) => fields.members,
  );
  return declarationsByName(members);
}

export function declarationsByName(members: Member[]): Map<string, Node[]> {
  return new Map(
    [...groupBy(members, ({ name }) => name)].map(([name, alike]) => [
      name,
      alike.flatMap(({ declarations }) => declarations),
    ]),
  );
}

/** Two props of one name are the same only if they go back to one declaration. */
export const isSameProp = (left: Node[] = [], right: Node[] = []): boolean =>
  left.some((node) => right.includes(node));
