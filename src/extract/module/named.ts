import type * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol } from 'typescript/async';
import { FRAMEWORKS } from '../../frameworks/index.ts';
import type { Definition } from '../../reference/types.ts';
import { definitionsOf } from '../api/api.ts';
import { withDescriptionTag } from '../api/description-tag.ts';
import { firstDoc } from '../checker/comments.ts';
import { declarationsOf, followAlias } from '../checker/scope.ts';
import { lineOf } from '../checker/syntax.ts';
import type { Draft } from '../draft/engine.ts';
import { definitionOf } from '../draft/nodes.ts';
import { linkDefinitions } from '../types/link.ts';
import { describeValue } from '../types/value.ts';
import { READERS, type ModuleScope } from './frameworks.ts';

const TYPE = SymbolFlags.Interface | SymbolFlags.TypeAlias | SymbolFlags.Enum | SymbolFlags.Class;

/** An export that is asked for by name: a type, an object of props, or a function that returns one. */
export async function namedDrafts(scope: ModuleScope, file: ast.SourceFile, name: string): Promise<Draft[]> {
  const module = await scope.checker.getSymbolOfSourceFile(file.fileName);
  const exported = (module ? await scope.checker.getExportsOfModule(module) : []).find(
    (one) => one.name === name,
  );
  if (!exported) return [];
  const symbol = await followAlias(scope, exported);
  const declarations = await declarationsOf(scope, symbol);
  const isType = Boolean(symbol.flags & TYPE);
  const definitions = await (isType
    ? typeDefinitions(scope, symbol, declarations)
    : propsDefinitions(scope, symbol));
  const [first] = declarations;
  const line = first?.getSourceFile() === file ? lineOf(first) : undefined;
  const doc = withDescriptionTag(firstDoc(declarations));
  return definitions
    ? [{ path: [name], type: isType ? 'type' : 'component', engine: 'typescript', doc, line, definitions }]
    : [];
}

async function typeDefinitions(all: ModuleScope, symbol: Symbol, hints: ast.Node[]): Promise<Definition[]> {
  const text = hints[0]?.getSourceFile().text ?? '';
  const framework = FRAMEWORKS.find(({ name }) => READERS[name].imported?.test(text));
  const scope = framework ? all.of[framework.name] : all;
  const body = await describeValue(scope, await scope.checker.getDeclaredTypeOfSymbol(symbol), hints);
  return linkDefinitions(scope, [definitionOf({ title: 'Type' }, body)], { hints });
}

async function propsDefinitions({ of }: ModuleScope, symbol: Symbol): Promise<Definition[] | undefined> {
  for (const { name } of FRAMEWORKS) {
    const api = await READERS[name].apiOfPropsObject?.(of[name], symbol);
    if (api) return definitionsOf(of[name], api, {});
  }
  return undefined;
}
