import { TypeFlags, type Type } from 'typescript/async';
import { compareText } from '../../reference/document.ts';
import type { Definition, Property } from '../../reference/types.ts';
import { firstDoc } from '../checker/comments.ts';
import { partsOf } from '../checker/scope.ts';
import { enumMember, leaf } from '../draft/nodes.ts';
import type { Literal } from '../project/literals.ts';
import { REASONS } from './depth/policy.ts';
import type { TypeScope } from './dialect.ts';
import type { Member } from './shapes/shape.ts';

const SCALARS: [TypeFlags, string][] = [
  [TypeFlags.String | TypeFlags.TemplateLiteral | TypeFlags.StringMapping, 'string'],
  [TypeFlags.Number, 'number'],
  [TypeFlags.BooleanLiteral, 'boolean'],
];

/** Fewer literals than this stay in their node. */
const LEAST_LINKED = 8;

/**
 * A table of style props, with as much of each type as chooses a control: its literals, sorted, and
 * its scalars. In full, a thousand responsive props take seconds to read and megabytes to ship.
 */
export async function coarseDefinitions(scope: TypeScope, members: Member[]): Promise<Definition[]> {
  const lists = new Map<string, Definition>();
  const enumOf = (values: Literal[]): Property => {
    const node = { ...leaf('$$enum'), properties: values.map((value) => enumMember(value)) };
    if (values.length < LEAST_LINKED) return node;
    const key = JSON.stringify(values);
    const id = lists.get(key)?.id ?? `literals ${lists.size + 1}`;
    lists.set(key, { title: id, id, properties: [], rootProperty: node });
    return { ...leaf('$$enum'), symbolDef: { id } };
  };
  const types = await Promise.all(members.map(({ type }) => scalarsOf(scope, type)));
  const properties = members.map(({ name, declarations }, index) => {
    const { literals = [], words = [], hasMore } = types[index] ?? {};
    const options = [
      ...(literals.length > 0 ? [enumOf(literals)] : []),
      ...words.map((word) => leaf(word)),
      ...(hasMore ? [leaf('object', { truncated: REASONS.style, style: 'true' })] : []),
    ];
    const [first = leaf('any')] = options;
    const node = options.length > 1 ? { ...leaf('$$union'), properties: options } : first;
    return { ...node, name, description: firstDoc(declarations).description };
  });
  return [{ title: 'Props', properties }, ...lists.values()];
}

async function scalarsOf(
  scope: TypeScope,
  type: Type,
): Promise<{ literals: Literal[]; words: string[]; hasMore: boolean }> {
  const options = type.isUnionType() ? await partsOf(scope, type) : [type];
  const literals = options.flatMap((option) =>
    option.isStringLiteralType() || option.isNumberLiteralType() ? [option.value] : [],
  );
  const others = options.filter(
    ({ flags }) => !(flags & (TypeFlags.StringLiteral | TypeFlags.NumberLiteral | TypeFlags.Nullable)),
  );
  // `string & {}` is an intersection.
  const flags = await Promise.all(
    others.map(async (other) => (await partsOf(scope, other)).reduce((sum, part) => sum | part.flags, 0)),
  );
  return {
    literals: literals.toSorted((left, right) => compareText(String(left), String(right))),
    words: SCALARS.filter(([wanted]) => flags.some((given) => given & wanted)).map(([, word]) => word),
    hasMore: flags.some((given) => !SCALARS.some(([wanted]) => given & wanted)),
  };
}
