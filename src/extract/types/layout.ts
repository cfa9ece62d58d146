import * as ast from 'typescript/ast';
import {
  ObjectFlags,
  SymbolFlags,
  TypeFlags,
  type MappedType,
  type Symbol,
  type Type,
} from 'typescript/async';
import { compareText } from '../../reference/document.ts';
import { isBuiltIn } from '../checker/built-ins.ts';
import {
  aliasOfType,
  baseTypesOf,
  declarationsOf,
  fileInProject,
  nodeOf,
  partsOf,
  printed,
  propertiesOf,
  remembered,
  symbolOfType,
} from '../checker/scope.ts';
import { childrenOf, hasModifier, isClassNode, nameOf, sourceText } from '../checker/syntax.ts';
import { isFrameworkType, isFromFramework, isOnlyFromFramework, type TypeScope } from './dialect.ts';

/**
 * Which members an object type is written to have, found without listing the 300 attributes of an
 * element. It only proposes names: the checker says which of them the type really has.
 */
export interface Layout {
  /** In the order written, a type's own before those that it extends. */
  names: string[];
  /** Those of the names that more than the framework declares. */
  own: string[];
  /** The members whose symbols are already known, which saves asking for each. */
  symbols?: Map<string, Symbol>;
  /** Platform types taken wholesale, whose members are not among the names. */
  inherited: string[];
  /** The mapped types on the way, which may have dropped members. */
  mappings: MappedType[];
  /** Parts that wait for a type argument. */
  deferred: string[];
  /** Parts that cannot be found. */
  broken: string[];
  /** It is, or extends, a class or a built-in type. */
  isInstance?: boolean;
}

export const EMPTY: Layout = { names: [], own: [], inherited: [], mappings: [], deferred: [], broken: [] };
/** A type that still has one of these has taken attributes, or styles, wholesale. */
const NEVER_PICKED = ['onCompositionUpdateCapture', 'itemScope', 'WebkitLineBreak'];
/** More attributes than anyone picks by hand. */
const MOST_PICKED = 100;

export const layoutOf = remembered(async (scope: TypeScope, type: Type): Promise<Layout> => {
  if (type.isErrorType()) return { ...EMPTY, broken: [await printed(scope, type)] };
  if (type.isIntersectionType()) {
    const parts = await layoutsOf(scope, await partsOf(scope, type));
    const [only, ...others] = parts.filter((part) => part !== EMPTY);
    return only && others.length === 0 ? only : joinLayouts(parts);
  }
  if (type.flags & TypeFlags.Instantiable) {
    const apparent = await type.getApparentType();
    const known = apparent === type ? EMPTY : await layoutOf(scope, apparent);
    return { ...known, symbols: undefined, deferred: [...known.deferred, await printed(scope, type)] };
  }
  if (type.isMappedType()) return mappedLayout(scope, type);
  const symbol = await symbolOfType(scope, type);
  if (
    !symbol ||
    !(symbol.flags & (SymbolFlags.Interface | SymbolFlags.Class | SymbolFlags.ValueModule)) ||
    isStaticSide(type)
  ) {
    return symbol?.name === 'globalThis' ? EMPTY : listed(scope, type);
  }
  if (isFrameworkType(scope, symbol, scope.dialect.reserved.holders)) return EMPTY;
  if (isBuiltIn(symbol) || isFrameworkType(scope, symbol, scope.dialect.wholesale)) {
    return {
      ...EMPTY,
      inherited: [await printed(scope, type)],
      isInstance: !/Attributes$|Props$|Properties$/.test(symbol.name),
    };
  }
  return declaredLayout(scope, type, symbol);
});

const isStaticSide = (type: Type): boolean =>
  type.isObjectType() && Boolean(type.objectFlags & ObjectFlags.Anonymous);

function joinLayouts(layouts: Layout[]): Layout {
  const all = <Item>(pick: (layout: Layout) => Item[]): Item[] => [...new Set(layouts.flatMap(pick))];
  return {
    names: all(({ names }) => names),
    own: all(({ own }) => own),
    inherited: all(({ inherited }) => inherited),
    mappings: all(({ mappings }) => mappings),
    deferred: all(({ deferred }) => deferred),
    broken: all(({ broken }) => broken),
    isInstance: layouts.some(({ isInstance }) => isInstance),
  };
}

const layoutsOf = (scope: TypeScope, types: readonly Type[]): Promise<Layout[]> =>
  Promise.all(types.map((type) => layoutOf(scope, type)));

/** `Omit`, `Pick`, `Partial` and their hand-written kin have some of the members of the type that they map. */
async function mappedLayout(scope: TypeScope, type: MappedType): Promise<Layout> {
  const source = await mappedSource(scope, type);
  if (!source || source.isUnionType()) return { ...(await listed(scope, type)), mappings: [type] };
  const layout = await layoutOf(scope, source);
  const mappings = [type, ...layout.mappings];
  if (layout.inherited.length > 0 && (await keepsWholesale(type)))
    return { ...layout, mappings, symbols: undefined };
  const own = await listed(scope, type);
  const kept = new Set(own.names);
  const names = [...new Set([...layout.names.filter((name) => kept.has(name)), ...own.names])];
  return { ...own, names, mappings, deferred: layout.deferred, broken: layout.broken };
}

async function keepsWholesale(type: Type): Promise<boolean> {
  return (await Promise.all(NEVER_PICKED.map((name) => type.getProperty(name)))).some(Boolean);
}

/** The `T` of `{ [K in …]: T[K] }`, unless the keys are renamed. */
export async function mappedSource(scope: TypeScope, type: MappedType): Promise<Type | undefined> {
  const [template, renamed, alias] = await Promise.all([
    type.getTemplateType(),
    type.getNameType(),
    aliasOfType(scope, type),
  ]);
  const [argument] = isBuiltIn(alias) && alias?.name !== 'Record' ? await type.getAliasTypeArguments() : [];
  if (argument) return argument;
  const keys = renamed?.isConditionalType()
    ? await Promise.all([renamed.getTrueType(), renamed.getFalseType()])
    : [renamed];
  if (
    keys.some(
      (key) => key && !(key.flags & (TypeFlags.Never | TypeFlags.TypeVariable | TypeFlags.Substitution)),
    )
  )
    return undefined;
  const [access, ...others] = (await partsOf(scope, template)).filter(
    (part) => !(part.flags & TypeFlags.Undefined),
  );
  const object =
    access?.isIndexedAccessType() && others.length === 0 ? await access.getObjectType() : undefined;
  return object?.isIndexedAccessType() ? undefined : object;
}

async function declaredLayout(scope: TypeScope, type: Type, symbol: Symbol): Promise<Layout> {
  const isInstance = Boolean(symbol.flags & SymbolFlags.Class);
  const declarations = (await declarationsOf(scope, symbol)).filter(
    (node) => ast.isInterfaceDeclaration(node) || isClassNode(node),
  );
  const heritage = declarations
    .flatMap(({ heritageClauses }) => heritageClauses ?? [])
    .filter(({ token }) => token === ast.SyntaxKind.ExtendsKeyword)
    .flatMap(({ types }) => [...types]);
  if (heritage.length === 0) return { ...(await listed(scope, type)), isInstance };

  const declared = type.isTypeReference() ? await type.getTarget() : type;
  const [members, computed, bases] = await Promise.all([
    symbol.getMembers(),
    computedMembers(scope, declarations),
    baseTypesOf(scope, declared),
  ]);
  const own = inWrittenOrder(
    scope,
    [...new Set([...members.values(), ...computed])].filter(
      ({ flags }) => flags & (SymbolFlags.Property | SymbolFlags.Method | SymbolFlags.Accessor),
    ),
  );
  // The checker drops a base that it cannot find, without a word.
  const written = bases.length < heritage.length ? await scope.checker.getTypeAtLocation(heritage) : [];
  const broken = heritage.filter((_, index) => written[index]?.isErrorType()).map(sourceText);
  const inherited = await layoutsOf(scope, bases);
  const layout = joinLayouts([
    { ...EMPTY, names: own.map(({ name }) => name), own: ownNames(scope, own), broken, isInstance },
    ...inherited,
  ]);
  // An instance of a generic type has symbols of its own.
  if (
    type.isTypeReference() &&
    (declared !== type || (await (await type.getTarget()).getTypeParameters()).length > 0)
  )
    return layout;
  const firstBase = inherited[0]?.symbols ?? [];
  return {
    ...layout,
    symbols: new Map([...firstBase, ...own.map((member) => [member.name, member] as const)]),
  };
}

/** A symbol's own table lacks the members that a constant names, such as `[Keys.Size]`. */
async function computedMembers({ checker }: TypeScope, owners: ast.Node[]): Promise<Symbol[]> {
  const names = owners
    .flatMap((owner) => childrenOf(owner))
    .filter((member) => !hasModifier(member, ast.SyntaxKind.StaticKeyword))
    .flatMap((member) => (member as { name?: ast.Node }).name ?? [])
    .filter(ast.isComputedPropertyName);
  const symbols = await Promise.all(names.map((name) => checker.getSymbolAtLocation(name)));
  return symbols.flatMap((symbol) => (symbol && symbol.name !== '__computed' ? symbol : []));
}

async function listed(scope: TypeScope, type: Type): Promise<Layout> {
  const symbols = await propertiesOf(scope, type);
  const attributes = symbols.filter((symbol) => isOnlyFromFramework(scope, symbol));
  const isWholesale = attributes.length > MOST_PICKED;
  const kept = symbols.filter(
    (symbol) =>
      !(
        isOnlyFromFramework(scope, symbol) &&
        (isWholesale || symbol.name === scope.dialect.reserved.identity)
      ),
  );
  const names = inWrittenOrder(scope, kept).map(({ name }) => name);
  return {
    ...EMPTY,
    names,
    own: ownNames(scope, kept),
    symbols: new Map(kept.map((symbol) => [symbol.name, symbol])),
    inherited: isWholesale ? await declaringInterfaces(scope, attributes) : [],
  };
}

const ownNames = (scope: TypeScope, symbols: Symbol[]): string[] =>
  symbols.filter((symbol) => !isOnlyFromFramework(scope, symbol)).map(({ name }) => name);

async function declaringInterfaces(scope: TypeScope, attributes: Symbol[]): Promise<string[]> {
  const nodes = await Promise.all(attributes.map(({ declarations }) => nodeOf(scope, declarations[0])));
  const names = [...new Set(nodes.map((node) => node && nameOf(node.parent)))].filter(
    (name) => name !== undefined,
  );
  const telling = names.filter((name) => /\w(?:HTML|SVG)Attributes$/.test(name));
  return (telling.length > 0 ? telling : names.filter((name) => /^(?:HTML|SVG)/.test(name))).toSorted();
}

/** The checker orders files by when it loaded them, which must not show in a Reference. */
export function inWrittenOrder(scope: TypeScope, symbols: readonly Symbol[]): Symbol[] {
  const placed = symbols.map((symbol) => {
    const [first] = symbol.declarations;
    const file = first ? fileInProject(scope, first.path) : '';
    return {
      symbol,
      file,
      distance: Number(file.startsWith('node_modules/')) + Number(isFromFramework(scope, symbol)),
      index: first?.index ?? 0,
    };
  });
  return placed
    .toSorted(
      (left, right) =>
        left.distance - right.distance || compareText(left.file, right.file) || left.index - right.index,
    )
    .map(({ symbol }) => symbol);
}
