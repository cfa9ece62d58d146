import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol, type Type } from 'typescript/async';
import {
  aliasOfType,
  declarationsOf,
  printed,
  remembered,
  symbolOfType,
  typeArgumentsOf,
} from '../../checker/scope.ts';
import { nameOf } from '../../checker/syntax.ts';
import { projectPath } from '../../project/paths.ts';
import { isPlatform, type TypeScope } from '../dialect.ts';
import type { TypeName } from './shape.ts';

const NAMED = SymbolFlags.Interface | SymbolFlags.Class | SymbolFlags.Enum;
const MOST_ARGUMENT_DEPTH = 3;

/** The name that a project or a library gave a type. `Partial<Job>` and `{ id: string }` have none. */
export const nameOfType = remembered((scope: TypeScope, type: Type) => readName(scope, type, 0));

async function readName(scope: TypeScope, type: Type, depth: number): Promise<TypeName | undefined> {
  const alias = await aliasOfType(scope, type);
  const isAliased = alias !== undefined && !isPlatform(scope, alias);
  const symbol = isAliased ? alias : await symbolOfType(scope, type);
  if (!symbol || !(isAliased || symbol.flags & NAMED) || isPlatform(scope, symbol)) return undefined;

  const [declarations, typeArguments] = await Promise.all([
    declarationsOf(scope, symbol),
    isAliased ? type.getAliasTypeArguments() : declaredArguments(scope, type),
  ]);
  const { title, id } = identify(scope, symbol, declarations);
  if (typeArguments.length === 0) return { title, printed: title, id, declarations };
  const argumentIds = typeArguments.map(async (argument) => {
    const name = depth < MOST_ARGUMENT_DEPTH ? await readName(scope, argument, depth + 1) : undefined;
    return name?.id ?? printed(scope, argument);
  });
  const [text, ids] = await Promise.all([printed(scope, type), Promise.all(argumentIds)]);
  return { title, printed: text, id: `${id}<${ids.join(', ')}>`, generic: id, declarations };
}

/** Without the `this` type, which the checker appends. */
async function declaredArguments(scope: TypeScope, type: Type): Promise<readonly Type[]> {
  const all = await typeArgumentsOf(scope, type);
  if (all.length === 0 || !type.isTypeReference()) return all;
  return all.slice(0, (await (await type.getTarget()).getTypeParameters()).length);
}

function identify(scope: TypeScope, symbol: Symbol, declarations: ast.Node[]): { title: string; id: string } {
  const fileOf = (node: ast.Node): string => projectPath(scope.root, node.getSourceFile().fileName);
  const [first] = declarations;
  if (!first) return { title: symbol.name, id: symbol.name };
  const title = nameOf(first) ?? symbol.name;
  const names = [title];
  for (let parent = first.parent; parent; parent = parent.parent) {
    const name =
      ast.isModuleDeclaration(parent) || ast.isFunctionDeclaration(parent) ? nameOf(parent) : undefined;
    if (name) names.unshift(name);
  }
  return { title, id: `${fileOf(first)}#${names.join('.')}` };
}
