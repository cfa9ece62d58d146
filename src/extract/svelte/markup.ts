import * as ast from 'typescript/ast';
import { flatProps } from '../../reference/flat.ts';
import { withMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import type { Api } from '../api/api.ts';
import type { ReaderScope } from '../api/reader.ts';
import { declarationsOf, symbolAt } from '../checker/scope.ts';
import { leaf } from '../draft/nodes.ts';
import { scriptApi } from './script.ts';
import type { SvelteMarkup } from './template.ts';

/** The file gives such a prop a value of its own, which one from outside replaces. */
const SUPPLIED = { required: undefined, defaults: undefined, 'defaults-source': undefined };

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
  const { rest = [], ...api } = await scriptApi(scope, file, markup);
  const more: Property[] = markup.slots.map((name) => ({ ...leaf('Snippet'), name }));
  const gaps = [...(api.gaps ?? [])];
  // A type is the whole list.
  const spreads = api.typed ? [] : markup.spreads.filter(({ variable }) => rest.includes(variable));
  for (const { component, variable, before, after } of spreads) {
    const child = await importedFile(scope, file, component);
    const childMarkup = child && (scope.singleFiles.markupOf(child.fileName) as SvelteMarkup | undefined);
    if (!child || !childMarkup) gaps.push(`${variable} on <${component}>`);
    else if (child !== file && !open.includes(child)) {
      const taken = await fileApi(scope, child, childMarkup, [...open, file]);
      // Slots do not travel in the older variables.
      const unreached = [...after, ...(markup.hasRunes ? [] : ['children', ...childMarkup.slots])];
      const reached = propsIn(taken).filter(({ name }) => !unreached.includes(name));
      more.push(...reached.map((prop) => (before.includes(prop.name) ? withMeta(prop, SUPPLIED) : prop)));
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
