import { isOfAnyTag } from '../../reference/closed.ts';
import { typeOfSymbol } from '../checker/scope.ts';
import type { TypeScope } from '../types/dialect.ts';
import { layoutOf } from '../types/layout.ts';
import type { Hints } from '../types/order.ts';
import { alternativesOf } from '../types/prop-alternatives.ts';
import type { PropsAlternative } from '../types/props.ts';
import type { Overload } from './classify.ts';

/** The sets of props across a component's overloads and unions. Inherited attributes in `keep` stay. */
export async function propAlternatives(
  scope: TypeScope,
  overloads: Overload[],
  keep: string[],
  hints: Hints,
): Promise<PropsAlternative[]> {
  const perOverload = await Promise.all(
    overloads.map(async (overload) =>
      withDefaultTag(scope, overload, await alternativesOf(scope, overload, keep, hints)),
    ),
  );
  return withoutPolymorphicTwins(perOverload).flat();
}

/**
 * styled-components and MUI pair a plain overload with a generic one for `as`. That is one set of
 * props, so what only the generic one has joins the plain one as optional.
 */
function withoutPolymorphicTwins(perOverload: PropsAlternative[][]): PropsAlternative[][] {
  const isGeneric = (alternatives: PropsAlternative[]): boolean =>
    alternatives.some(({ fields }) => fields.layout.deferred.length > 0);
  const plain = perOverload.filter((alternatives) => !isGeneric(alternatives));
  if (plain.length === 0 || plain.length === perOverload.length) return perOverload;
  const extras = perOverload
    .filter(isGeneric)
    .flat()
    .flatMap(({ fields }) => fields.members);
  const known = new Set(plain.flat().flatMap(({ fields }) => fields.members.map(({ name }) => name)));
  const added = extras
    .filter(({ name }) => !known.has(name) && known.add(name))
    .map((member) => ({ ...member, isOptional: true }));
  return plain.map((alternatives) =>
    alternatives.map(({ fields, ...rest }) => ({
      ...rest,
      fields: { ...fields, members: [...fields.members, ...added] },
    })),
  );
}

/** Of a tag that is a type parameter, the checker knows what all tags have in common. A caller gets the default tag's. */
async function withDefaultTag(
  scope: TypeScope,
  { signature, parameter }: Overload,
  alternatives: PropsAlternative[],
): Promise<PropsAlternative[]> {
  if (
    !signature?.typeParameters?.length ||
    !parameter ||
    !alternatives.some(({ fields }) => isOfAnyTag(fields.layout.inherited))
  )
    return alternatives;
  const defaults = await Promise.all((await signature.getTypeParameters()).map((one) => one.getDefault()));
  const tag = defaults.find((type) => type?.isStringLiteralType());
  const symbol =
    tag?.isStringLiteralType() &&
    (await scope.checker.getJsxIntrinsicTagNamesAt(parameter)).find(({ name }) => name === tag.value);
  if (!symbol) return alternatives;
  const attributes = await typeOfSymbol(scope, symbol);
  const { inherited } = await layoutOf(scope, attributes);
  return alternatives.map(({ name, fields }) => {
    const others = fields.layout.inherited.filter((one) => !isOfAnyTag([one]));
    return {
      name,
      fields: { ...fields, attributes, layout: { ...fields.layout, inherited: [...inherited, ...others] } },
    };
  });
}
