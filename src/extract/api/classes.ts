import * as ast from 'typescript/ast';
import { SymbolFlags, type Type } from 'typescript/async';
import { isBuiltInFile } from '../checker/built-ins.ts';
import { firstDoc } from '../checker/comments.ts';
import { defaultOf, objectEntries } from '../checker/constants.ts';
import {
  baseTypesOf,
  declarationsOf,
  declaredTypeOf,
  partsOf,
  remembered,
  symbolOfType,
} from '../checker/scope.ts';
import { calleeName, isNonPublic } from '../checker/syntax.ts';
import { isPlatform, type TypeScope } from '../types/dialect.ts';
import { ownSymbolsOf, readMembers } from '../types/members.ts';
import type { Member } from '../types/shapes/shape.ts';

/** The calls of a declaration's decorators, by the last name of what each calls. */
export function decoratorsOf(declaration: ast.Node): [name: string, args: readonly ast.Node[]][] {
  const { modifiers = [] } = declaration as { modifiers?: readonly ast.Node[] };
  return modifiers
    .filter(ast.isDecorator)
    .map(({ expression }) =>
      ast.isCallExpression(expression)
        ? [calleeName(expression), [...expression.arguments]]
        : [expression.getText(), []],
    );
}

/** The public members of an instance that are not only the platform's, without those that `isUnwanted` tells by their syntax. */
export async function instanceMembers(
  scope: TypeScope,
  type: Type,
  isUnwanted?: (name: string, declarations: ast.Node[]) => boolean,
): Promise<Member[]> {
  const isOwn = ({ path }: { path: string }): boolean =>
    !isBuiltInFile(path) && !scope.dialect.declares(path);
  const listed = await ownSymbolsOf(scope, type, (name) => !/^[_#]/.test(name));
  const own = listed.filter(({ declarations }) => declarations.some(isOwn));
  const nodes = await Promise.all(own.map((symbol) => declarationsOf(scope, symbol)));
  const wanted = own.filter(({ name }, at) => {
    const declarations = nodes[at] ?? [];
    return (
      !declarations.some(isNonPublic) && !isUnwanted?.(name, declarations) && !isTaggedPrivate(declarations)
    );
  });
  return readMembers(scope, wanted);
}

const isTaggedPrivate = (declarations: ast.Node[]): boolean =>
  firstDoc(declarations).tags.some(({ name }) => /^(?:private|protected|internal)$/.test(name));

/** The classes and interfaces that an instance is made of, its own first, without the platform's. */
export async function lineageOf(scope: TypeScope, type: Type, seen = new Set<Type>()): Promise<ast.Node[]> {
  if (seen.has(type)) return [];
  seen.add(type);
  const symbol = await symbolOfType(scope, type);
  if (symbol && isPlatform(scope, symbol)) return [];
  const declared =
    symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)
      ? await declaredTypeOf(scope, symbol)
      : undefined;
  const bases = type.isIntersectionType()
    ? await partsOf(scope, type)
    : declared?.isClassOrInterface()
      ? await baseTypesOf(scope, declared)
      : [];
  const own = symbol ? await declarationsOf(scope, symbol) : [];
  const inherited: ast.Node[] = [];
  for (const base of bases) inherited.push(...(await lineageOf(scope, base, seen)));
  return [...own, ...inherited];
}

const entriesOf = remembered((scope, options: ast.Node) => objectEntries(scope, options));

/** The value that an option of a decorator or a call has, where the code fixes it. */
export async function optionIn(
  scope: TypeScope,
  options: ast.Node | undefined,
  name: string,
): Promise<unknown> {
  const node = options && (await entriesOf(scope, options)).entries.get(name);
  const given = node && (await defaultOf(scope, node));
  return given && ('value' in given ? given.value : given.source);
}
