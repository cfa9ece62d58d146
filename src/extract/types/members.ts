import { SyntaxKind } from 'typescript/ast';
import { SymbolFlags, TypeFlags, type IndexInfo, type Symbol, type Type } from 'typescript/async';
import { firstDoc } from '../checker/comments.ts';
import { declarationsOf, propertiesOf, remembered, typeOfSymbol } from '../checker/scope.ts';
import { hasModifier } from '../checker/syntax.ts';
import { isIgnored } from '../docs/comment.ts';
import { isOnlyFromFramework, type TypeScope } from './dialect.ts';
import { inWrittenOrder, layoutOf, type Layout } from './layout.ts';
import { hasOnlyFields } from './only-fields.ts';
import type { Member } from './shapes/shape.ts';

export interface Fields {
  members: Member[];
  /** The fields typed `never`, which no caller can give. */
  forbidden: string[];
  /** The value type of an index signature. */
  values?: Type;
  layout: Layout;
}

export const fieldsOf = remembered((scope: TypeScope, type: Type) => readFields(scope, type, []));

/** The members of an object type. Of inherited attributes only `children` and those in `keep` stay. */
export async function readFields(scope: TypeScope, type: Type, keep: readonly string[]): Promise<Fields> {
  const [whole, indexes] = await Promise.all([layoutOf(scope, type), indexesOf(scope, type)]);
  const keepsAll = scope.keepsInherited && !whole.isInstance;
  const layout = keepsAll ? { ...whole, inherited: [] } : whole;
  const symbols =
    layout.inherited.length > 0
      ? await Promise.all(
          [...new Set([...layout.names, ...scope.dialect.alwaysListed, ...keep])].map(
            (name) => layout.symbols?.get(name) ?? type.getProperty(name),
          ),
        )
      : await listedSymbols(scope, type, layout, keepsAll);
  const visible = symbols
    .filter((symbol) => symbol !== undefined)
    .filter(({ name }) => !/^(?:__@|#)/.test(name));
  const all = await Promise.all(
    visible
      .filter((symbol) => keepsAll || !isReserved(scope, symbol))
      .map((symbol) => memberOf(scope, symbol)),
  );
  const members = inOneDeclarationOrder(all).filter(
    ({ name, declarations }) =>
      !isIgnored(firstDoc(declarations)) &&
      !declarations.some((node) =>
        hasModifier(node, SyntaxKind.PrivateKeyword, SyntaxKind.ProtectedKeyword),
      ) &&
      !(layout.isInstance && scope.dialect.alwaysListed.includes(name) && !layout.names.includes(name)),
  );
  const isNever = (member: Member): boolean =>
    Boolean(member.type.flags & (TypeFlags.Never | TypeFlags.Undefined));
  const index =
    layout.broken.length > 0
      ? undefined
      : indexes.find(({ keyType }) => !(keyType.flags & TypeFlags.ESSymbol));
  return {
    members: members.filter((member) => !isNever(member)),
    forbidden: members.filter(isNever).map(({ name }) => name),
    values: index && !(index.valueType.flags & TypeFlags.Never) ? index.valueType : undefined,
    layout,
  };
}

async function indexesOf(scope: TypeScope, type: Type): Promise<readonly IndexInfo[]> {
  return (await hasOnlyFields(scope, type)) ? [] : type.getIndexInfos();
}

function isReserved(scope: TypeScope, symbol: Symbol): boolean {
  const { identity, others } = scope.dialect.reserved;
  return (symbol.name === identity || others.includes(symbol.name)) && isOnlyFromFramework(scope, symbol);
}

async function listedSymbols(
  scope: TypeScope,
  type: Type,
  layout: Layout,
  keepsAll: boolean,
): Promise<(Symbol | undefined)[]> {
  if (!keepsAll && layout.symbols?.size === layout.names.length)
    return layout.names.map((name) => layout.symbols?.get(name));
  const byName = new Map((await propertiesOf(scope, type)).map((symbol) => [symbol.name, symbol]));
  const proposed = new Set(layout.names);
  const others = [...byName.values()].filter(
    (symbol) => !proposed.has(symbol.name) && (keepsAll || !isOnlyFromFramework(scope, symbol)),
  );
  return [...layout.names.map((name) => byName.get(name)), ...inWrittenOrder(scope, others)];
}

export async function memberOf(scope: TypeScope, symbol: Symbol): Promise<Member> {
  const [type, declarations] = await Promise.all([
    typeOfSymbol(scope, symbol),
    declarationsOf(scope, symbol),
  ]);
  // Where a project redeclares an attribute, its own words come first.
  const isPlatforms = (file: string): number => Number(scope.dialect.declares(file));
  const ownFirst =
    declarations.length < 2
      ? declarations
      : declarations.toSorted(
          (left, right) =>
            isPlatforms(left.getSourceFile().fileName) - isPlatforms(right.getSourceFile().fileName),
        );
  return {
    name: symbol.name,
    type,
    isOptional: Boolean(symbol.flags & SymbolFlags.Optional),
    declarations: ownFirst,
  };
}

/** Libraries such as zod split one written object into its required and optional fields. */
function inOneDeclarationOrder(members: Member[]): Member[] {
  const owners = new Set(members.map(({ declarations }) => declarations[0]?.parent));
  const position = ({ declarations }: Member): number => declarations[0]?.pos ?? 0;
  return owners.size === 1 ? members.toSorted((left, right) => position(left) - position(right)) : members;
}
