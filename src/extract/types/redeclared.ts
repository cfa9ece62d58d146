import * as ast from 'typescript/ast';
import { SymbolFlags, TypeFlags, type Symbol, type Type } from 'typescript/async';
import { docOf, firstDoc } from '../checker/comments.ts';
import { declarationsOf, followAlias, partsOf, remembered } from '../checker/scope.ts';
import { isClassNode } from '../checker/syntax.ts';
import { isEmptyDoc, type Doc, type Tag } from '../docs/comment.ts';
import { ownerOfNodes } from './depth/owner.ts';
import type { TypeScope } from './dialect.ts';
import { layoutOf } from './layout.ts';

const INHERITS = /\{@inheritDoc(?:\s+([\w$]+)[.#]([\w$]+))?[^}]*\}/i;
const MOST_BASES = 8;

/** A member's type and doc, where another declaration of it has a say: across `&`, or in a base. */
export async function settled(
  scope: TypeScope,
  symbol: Symbol,
  type: Type,
  declarations: ast.Node[],
): Promise<{ type: Type; doc: Doc }> {
  const holders = new Set(declarations.map(({ parent }) => parent));
  const narrowest = holders.size > 1 ? await narrowestOf(scope, type, declarations) : undefined;
  const nearest = narrowest ? [narrowest.declaration, ...declarations] : declarations;
  return { type: narrowest?.type ?? type, doc: await inheritedDoc(scope, symbol.name, nearest, 0) };
}

/**
 * Of a member that both sides of `&` declare, the declaration that says all: the last that is as
 * narrow as the whole. Its type replaces the checker's, if that has parts such as `string & Iterable`.
 */
async function narrowestOf(
  scope: TypeScope,
  type: Type,
  declarations: ast.Node[],
): Promise<{ declaration: ast.Node; type: Type } | undefined> {
  const options = type.isUnionType() ? await partsOf(scope, type) : [type];
  const crossed = await Promise.all(
    options.filter((option) => option.isIntersectionType()).map((option) => partsOf(scope, option)),
  );
  const isMuddled = crossed.flat().some(({ flags }) => flags & TypeFlags.Primitive);
  if (!isMuddled && new Set(declarations.map(docOf).filter((doc) => !isEmptyDoc(doc))).size < 2)
    return undefined;

  const { checker } = scope;
  const whole = await checker.getNullableType(type, TypeFlags.Undefined);
  const rank = (node: ast.Node): number =>
    ['project', 'package', undefined].indexOf(ownerOfNodes(scope, [node]));
  for (const declaration of declarations.toReversed().toSorted((left, right) => rank(left) - rank(right))) {
    const declared = await checker.getTypeAtLocation(declaration);
    const [fits, covers] = await Promise.all([
      checker.isTypeAssignableTo(declared, whole),
      checker
        .getNullableType(declared, TypeFlags.Undefined)
        .then((wide) => checker.isTypeAssignableTo(type, wide)),
    ]);
    const isExact = fits && covers && !(declared.flags & TypeFlags.Any);
    if (isExact) return { declaration, type: isMuddled ? declared : type };
  }
  return undefined;
}

/** A member without a description has that of the one it redeclares. With `@inheritDoc` it has its tags too. */
async function inheritedDoc(
  scope: TypeScope,
  name: string,
  declarations: ast.Node[],
  depth: number,
): Promise<Doc> {
  const doc = firstDoc(declarations);
  const isInherit = (tag: Tag): boolean => tag.name.toLowerCase() === 'inheritdoc';
  const [inline, typeName, memberName = name] = INHERITS.exec(doc.description) ?? [];
  const isAsked = inline !== undefined || doc.tags.some(isInherit);
  const holder = declarations[0]?.parent;
  if (!holder || depth > MOST_BASES || (doc.description && !isAsked)) return doc;

  const named = typeName && (await scope.checker.resolveName(typeName, SymbolFlags.Type, holder));
  const bases = named
    ? [await scope.checker.getDeclaredTypeOfSymbol(await followAlias(scope, named))]
    : await basesOf(scope, holder);
  for (const base of bases) {
    const symbol = (await layoutOf(scope, base)).names.includes(memberName)
      ? await base.getProperty(memberName)
      : undefined;
    if (!symbol) continue;
    const above = await inheritedDoc(scope, memberName, await declarationsOf(scope, symbol), depth + 1);
    const own = doc.tags.filter((tag) => !isInherit(tag));
    const description = inline
      ? doc.description.replace(inline, () => above.description)
      : doc.description || above.description;
    const more = isAsked ? above.tags.filter((tag) => !own.some((other) => other.name === tag.name)) : [];
    return { description, tags: [...own, ...more] };
  }
  return doc;
}

const basesOf = remembered(async (scope, holder: ast.Node): Promise<readonly Type[]> => {
  if (!(ast.isInterfaceDeclaration(holder) || isClassNode(holder)) || !holder.heritageClauses) return [];
  return scope.checker.getTypeAtLocation(holder.heritageClauses.flatMap(({ types }) => [...types]));
});
