import * as ast from 'typescript/ast';
import type { Type } from 'typescript/async';
import { definitionsOf, linkingOf } from '../api/api.ts';
import type { ReaderScope } from '../api/reader.ts';
import { firstDoc } from '../checker/comments.ts';
import {
  fileNamesOf,
  partsOf,
  remembered,
  symbolOfType,
  typeArgumentsOf,
  typeOfSymbol,
} from '../checker/scope.ts';
import { lineOf, nameOf } from '../checker/syntax.ts';
import { parseDoc } from '../docs/comment.ts';
import type { Draft } from '../draft/engine.ts';
import { fileBehind } from '../project/paths.ts';
import { withUnixLines } from '../project/text.ts';
import type { Candidate } from '../types/candidate.ts';
import { isFrameworkType } from '../types/dialect.ts';
import { inheritedTables } from '../types/inherited.ts';
import { packagesOf } from '../types/props.ts';
import { fileApi } from './markup.ts';
import { typedApi } from './script.ts';
import type { SvelteMarkup } from './template.ts';

/** A `.svelte` file's component, or one that is declared as `Component<Props>`. */
export async function readSvelteComponent(
  scope: ReaderScope,
  { path, type, declarations, extras }: Candidate,
): Promise<Draft[]> {
  const [declaration] = declarations;
  if (!declaration) return [];
  const file = declaration.getSourceFile();
  const owner = file.fileName;
  const isOwnFile = fileBehind(owner).endsWith('.svelte') && ast.isExportAssignment(declaration);
  const markup = isOwnFile ? (scope.singleFiles.markupOf(owner) as SvelteMarkup | undefined) : undefined;
  const props = markup ? undefined : await declaredProps(scope, type);
  if (!markup && !props) return [];
  const api = markup ? await fileApi(scope, file, markup) : await typedApi(scope, { props }, owner);
  const { alternatives = [] } = api.typed ?? {};
  return [
    {
      path,
      type: 'component',
      engine: 'typescript',
      meta: [{ name: 'framework', value: 'svelte' }],
      doc: markup ? parseDoc(dedented(markup.comment ?? '')) : firstDoc(declarations),
      declaredName: markup ? undefined : nameOf(declaration),
      line: markup ? 1 : lineOf(declaration),
      definitions: await definitionsOf(scope, api, linkingOf(scope, owner, path, extras)),
      packages: packagesOf(scope, alternatives, owner),
      tables: extras?.tables ? await inheritedTables(scope, alternatives) : undefined,
    },
  ];
}

function dedented(text: string): string {
  const indents = withUnixLines(text).match(/(?<=\n)[ \t]*(?=\S)/g) ?? [''];
  return withUnixLines(text).replace(
    new RegExp(`\\n[ \\t]{0,${Math.min(...indents.map(({ length }) => length))}}`, 'g'),
    '\n',
  );
}

async function declaredProps(scope: ReaderScope, type: Type): Promise<Type | undefined> {
  if (!(await hasSvelteTypes(scope))) return undefined;
  for (const part of await partsOf(scope, type))
    if (isFrameworkType(scope, await symbolOfType(scope, part), /^Component$/))
      return (await typeArgumentsOf(scope, part))[0];
  // A class, or what Svelte's packager writes for a generic component.
  const [signature] = await type.getConstructSignatures();
  const member = await (await signature?.getReturnType())?.getProperty('$$prop_def');
  return member && typeOfSymbol(scope, member);
}

const hasSvelteTypes = remembered(async (scope: ReaderScope, _: void) =>
  (await fileNamesOf(scope)).some(scope.dialect.declares),
);
