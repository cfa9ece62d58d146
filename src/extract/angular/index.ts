import * as ast from 'typescript/ast';
import { definitionsOf, linkingOf } from '../api/api.ts';
import { instanceAt } from '../api/classes.ts';
import { plainDialect } from '../api/plain-dialect.ts';
import type { Reader, ReaderScope } from '../api/reader.ts';
import { hasModifier, isClassNode, lineOf, nameOf } from '../checker/syntax.ts';
import { NO_DOC } from '../docs/comment.ts';
import type { Draft } from '../draft/engine.ts';
import type { Candidate } from '../types/candidate.ts';
import { metadataOf } from './bindings.ts';
import { directiveApi } from './directive.ts';

/** A component or a directive. An abstract one is only a base of others. */
async function readExport(scope: ReaderScope, { path, declarations, extras }: Candidate): Promise<Draft[]> {
  const declaration = declarations.find(isClassNode);
  if (!declaration || hasModifier(declaration, ast.SyntaxKind.AbstractKeyword)) return [];
  const metadata = await metadataOf(scope, declaration);
  const type = metadata && (await instanceAt(scope, declaration));
  const api = type && (await directiveApi(scope, type));
  if (!api) return [];
  const { fileName, isDeclarationFile } = declaration.getSourceFile();
  const selector = metadata.selector ? [{ name: 'selector', value: metadata.selector }] : [];
  return [
    {
      path,
      declaredName: nameOf(declaration),
      type: 'component',
      engine: 'typescript',
      meta: [{ name: 'framework', value: 'angular' }, ...selector],
      doc: api.doc ?? NO_DOC,
      line: isDeclarationFile ? undefined : lineOf(declaration),
      definitions: await definitionsOf(scope, api, linkingOf(scope, fileName, path, extras)),
    },
  ];
}

export const ANGULAR_READER: Reader = {
  dialect: plainDialect(/\/node_modules\/(?:@angular\/core|rxjs)\//),
  readExport,
  apiOfInstance: directiveApi,
};
