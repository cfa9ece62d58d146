import * as ast from 'typescript/ast';
import { valueSymbol } from '../checker/constants.ts';
import { declarationsOf } from '../checker/scope.ts';
import { findDescendants, nameOf, unwrap } from '../checker/syntax.ts';
import type { Draft, Extras } from '../draft/engine.ts';
import { installedFolder } from '../project/paths.ts';
import { readCandidate, type ModuleScope } from './frameworks.ts';

/** The components that a story file names and that no other pass reaches: a package's, or its own. */
export async function storyDrafts(
  scope: ModuleScope,
  file: ast.SourceFile,
  extras: Extras,
): Promise<Draft[]> {
  const named = findDescendants(file, ast.isPropertyAssignment, 'component').flatMap(
    (property): ast.Node[] => {
      const value = unwrap(property.initializer);
      if (nameOf(property) === 'component') return [value];
      if (nameOf(property) !== 'subcomponents' || !ast.isObjectLiteralExpression(value)) return [];
      return value.properties.map((entry) =>
        ast.isPropertyAssignment(entry) ? unwrap(entry.initializer) : entry,
      );
    },
  );
  const unique = new Map(named.map((node) => [node.getText(), node]));
  return (await Promise.all([...unique.values()].map((node) => draftOf(scope, file, node, extras)))).flat();
}

async function draftOf(
  scope: ModuleScope,
  file: ast.SourceFile,
  node: ast.Node,
  extras: Extras,
): Promise<Draft[]> {
  const local = node.getText();
  const symbol = /^[\w$.]+$/.test(local) ? await valueSymbol(scope, node) : undefined;
  const declarations = symbol ? await declarationsOf(scope, symbol) : [];
  const source = declarations[0]?.getSourceFile();
  if (
    !symbol ||
    !source ||
    !(source === file || source.isDeclarationFile || installedFolder(source.fileName))
  )
    return [];
  const type = await scope.checker.getTypeOfSymbol(symbol);
  const isExport = (await symbol.getParent())?.declarations[0]?.kind === ast.SyntaxKind.SourceFile;
  const drafts = await readCandidate(scope, file.fileName, {
    path: [isExport && !local.includes('.') ? symbol.name : local],
    type,
    declarations,
    extras,
  });
  return drafts
    .filter(({ path }) => path.length === 1)
    .map((draft) => ({ ...draft, local, file: source.fileName }));
}
