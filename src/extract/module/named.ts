import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol } from 'typescript/async';
import type { Definition } from '../../reference/types.ts';
import { firstDoc } from '../checker/comments.ts';
import { callSignaturesOf, declarationsOf, followAlias, typeOfSymbol } from '../checker/scope.ts';
import { isFunctionNode, lineOf, onlyResult, unwrap } from '../checker/syntax.ts';
import type { Draft } from '../draft/engine.ts';
import { definitionOf } from '../draft/nodes.ts';
import { linkDefinitions } from '../types/link.ts';
import { describeValue } from '../types/value.ts';
import { definitionsOf, joined } from '../api/api.ts';
import { withDescriptionTag } from '../api/description-tag.ts';
import { looksLikeProps, runtimeProps } from '../vue/runtime-props.ts';
import type { ModuleScope } from './frameworks.ts';

const TYPE = SymbolFlags.Interface | SymbolFlags.TypeAlias | SymbolFlags.Enum | SymbolFlags.Class;

/** An export that is asked for by name: a type, an object of Vue's props, or a function that returns one. */
export async function namedDrafts(scope: ModuleScope, file: ast.SourceFile, name: string): Promise<Draft[]> {
  const module = await scope.checker.getSymbolOfSourceFile(file.fileName);
  const exported = (module ? await scope.checker.getExportsOfModule(module) : []).find(
    (one) => one.name === name,
  );
  if (!exported) return [];
  const symbol = await followAlias(scope, exported);
  const declarations = await declarationsOf(scope, symbol);
  const isType = Boolean(symbol.flags & TYPE);
  const definitions = await (isType ? typeDefinitions : propsDefinitions)(scope, symbol, declarations);
  const [first] = declarations;
  const line = first?.getSourceFile() === file ? lineOf(first) : undefined;
  const doc = withDescriptionTag(firstDoc(declarations));
  return definitions
    ? [{ path: [name], type: isType ? 'type' : 'component', engine: 'typescript', doc, line, definitions }]
    : [];
}

async function typeDefinitions(both: ModuleScope, symbol: Symbol, hints: ast.Node[]): Promise<Definition[]> {
  const source = hints[0]?.getSourceFile();
  const scope = source && /\bfrom\s*['"]vue['"]/.test(source.text) ? both.of.vue : both;
  const body = await describeValue(scope, await scope.checker.getDeclaredTypeOfSymbol(symbol), hints);
  return linkDefinitions(scope, [definitionOf({ title: 'Type' }, body)], { hints });
}

async function propsDefinitions(
  { of: { vue: scope } }: ModuleScope,
  symbol: Symbol,
  [declaration]: ast.Node[],
): Promise<Definition[] | undefined> {
  const own = await typeOfSymbol(scope, symbol);
  const [signature] = await callSignaturesOf(scope, own);
  const type = signature ? await signature.getReturnType() : own;
  const written =
    declaration && ast.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const value = written && unwrap(written);
  const node = value && isFunctionNode(value) ? onlyResult(value) : value;
  if (!(await looksLikeProps(scope, type))) return undefined;
  return definitionsOf(scope, joined([await runtimeProps(scope, node, type)]), {});
}
