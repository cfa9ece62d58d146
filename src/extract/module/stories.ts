import * as ast from 'typescript/ast';
import { shownSubjects } from '../../syntax/shown.ts';
import { elementExpression, namedElements } from '../../syntax/subjects.ts';
import { valueSymbol } from '../checker/constants.ts';
import { declarationsOf } from '../checker/scope.ts';
import { findDescendants, isFunctionNode } from '../checker/syntax.ts';
import type { Draft, Extras } from '../draft/engine.ts';
import { installedFolder } from '../project/paths.ts';
import { storySource } from '../project/story-files.ts';
import { firstFound, readCandidate, registeredDrafts, type ModuleScope } from './frameworks.ts';
import { argsDrafts } from './story-args.ts';
import { dataDrafts } from './story-data.ts';

/** The types of a story file's args, and the components that it names or writes which no other pass reaches: a package's, or its own. */
export async function storyDrafts(
  scope: ModuleScope,
  file: ast.SourceFile,
  extras: Extras,
): Promise<Draft[]> {
  const source = storySource(file.fileName);
  const subjects = extras.tag ? [{ expression: extras.tag }] : source ? shownSubjects(source) : [];
  const drafts = subjects.map(({ expression }) => {
    const isUse = (node: ast.Node): node is ast.Node =>
      ast.isShorthandPropertyAssignment(node)
        ? node.getText() === expression
        : (ast.isIdentifier(node) || ast.isPropertyAccessExpression(node)) &&
          (node.parent as { name?: ast.Node }).name !== node &&
          !ast.isImportSpecifier(node.parent) &&
          !ast.isTypeReferenceNode(node.parent) &&
          node.getText() === expression;
    const uses = findDescendants(file, isUse, expression);
    // Inside a function, the name could be another's.
    const node = uses.find((use) => !isInFunction(use)) ?? uses[0];
    return node ? draftOf(scope, file, node, extras) : [];
  });
  if (source && !extras.tag) {
    const named = namedElements(source).map(async (tag) => {
      const found = await firstFound(scope, file.fileName, (reader, own) =>
        reader.readNamed?.(own, tag, extras),
      );
      return found.map((draft) => ({ ...draft, local: elementExpression(tag) }));
    });
    drafts.push(
      ...named,
      registeredDrafts(scope, [file], extras),
      argsDrafts(scope, file, source, extras),
      dataDrafts(scope.of.react, file, source, extras),
    );
  }
  return (await Promise.all(drafts)).flat();
}

const isInFunction = ({ parent }: ast.Node): boolean =>
  Boolean(parent) && (isFunctionNode(parent) || isInFunction(parent));

async function draftOf(
  scope: ModuleScope,
  file: ast.SourceFile,
  node: ast.Node,
  extras: Extras,
): Promise<Draft[]> {
  const local = node.getText();
  const symbol = await valueSymbol(scope, node);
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
