import * as ast from 'typescript/ast';
import { flatProps } from '../../reference/flat.ts';
import type { Property } from '../../reference/types.ts';
import type { Api } from '../api/api.ts';
import type { ReaderScope } from '../api/reader.ts';
import { declarationsOf, symbolAt } from '../checker/scope.ts';
import { leaf } from '../draft/nodes.ts';
import { scriptApi } from './script.ts';
import type { SvelteMarkup } from './stand-in.ts';

const propsIn = ({ typed, props = [] }: Api): Property[] => [
  ...(typed ? flatProps({ title: '', definitions: [typed.definition] }) : []),
  ...props,
];

/** What a file's script declares, and then what its markup takes: snippets for `<slot>`, and the props that it passes on. */
export async function fileApi(
  scope: ReaderScope,
  file: ast.SourceFile,
  markup: SvelteMarkup,
  open: ast.SourceFile[] = [],
): Promise<Api> {
  const api = await scriptApi(scope, file, markup);
  const more: Property[] = markup.slots.map((name) => ({ ...leaf('Snippet'), name }));
  const gaps: string[] = [];
  // `$$Props` is the whole list.
  for (const { component, fixed } of api.typed ? [] : markup.forwards) {
    const child = await importedFile(scope, file, component);
    const childMarkup = child && (scope.singleFiles.markupOf(child.fileName) as SvelteMarkup | undefined);
    if (!child || !childMarkup) gaps.push(`$$restProps on <${component}>`);
    else if (child !== file && !open.includes(child)) {
      const taken = await fileApi(scope, child, childMarkup, [...open, file]);
      more.push(...propsIn(taken).filter(({ name }) => !fixed.includes(name)));
      gaps.push(...(taken.gaps ?? []));
    }
  }
  const names = new Set(propsIn(api).map(({ name }) => name));
  const added = more.filter(({ name }) => !names.has(name) && names.add(name));
  return { ...api, props: [...(api.props ?? []), ...added], gaps };
}

async function importedFile(
  scope: ReaderScope,
  file: ast.SourceFile,
  name: string,
): Promise<ast.SourceFile | undefined> {
  const local = file.statements
    .filter(ast.isImportDeclaration)
    .flatMap(({ importClause }) => {
      const named = importClause?.namedBindings;
      return [
        importClause?.name,
        ...(named && ast.isNamedImports(named) ? named.elements.map((one) => one.name) : []),
      ];
    })
    .find((one) => one?.text === name);
  const symbol = local && (await symbolAt(scope, local));
  return symbol && (await declarationsOf(scope, symbol))[0]?.getSourceFile();
}
