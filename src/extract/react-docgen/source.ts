import { ERROR_CODES, parse, type NodePath } from 'react-docgen';
import { withMeta } from '../../reference/meta.ts';
import type { Draft } from '../draft/engine.ts';
import { withUnixLines } from '../project/text.ts';
import { child, children, sourceText } from './values.ts';

/** The drafts, each with its declaration and all that it needs of its file as meta `source`. */
export function withSource(drafts: Draft[], file: string, text: string): Draft[] {
  const statements = topLevelOf(file, text).map((path) => ({
    path,
    declares: declaredNames(path),
    uses: usedNames(path),
  }));
  return drafts.map((draft) => {
    const [exportName = ''] = draft.path;
    const wanted = new Set([
      draft.local?.startsWith('module.exports') ? 'module' : (draft.local ?? exportName),
    ]);
    const chosen = new Set<NodePath>();
    for (const name of wanted) {
      for (const { path, uses } of statements.filter(({ declares }) => declares.includes(name))) {
        chosen.add(path);
        for (const used of uses) wanted.add(used);
      }
    }
    const parts = statements
      .filter(({ path }) => chosen.has(path))
      .map(({ path }) => printStatement(path, wanted));
    const source = parts
      .map((part, index) => (index > 0 && !part.startsWith('import ') ? `\n${part}` : part))
      .join('\n');
    return source && !draft.file ? withMeta(draft, { source }) : draft;
  });
}

/** Babel reads TypeScript, Flow and JSX alike, and knows scopes. react-docgen is only the way to it. */
function topLevelOf(file: string, text: string): NodePath[] {
  let statements: NodePath[] = [];
  const resolver = ({ path }: { path: NodePath }): never[] => ((statements = children(path, 'body')), []);
  try {
    parse(text, {
      filename: file,
      resolver,
      babelOptions: { babelrc: false, configFile: false, browserslistConfigFile: false },
    });
  } catch (error) {
    if ((error as { code?: string }).code !== ERROR_CODES.MISSING_DEFINITION) throw error;
  }
  return statements;
}

/** `Card.Header = …` counts as part of declaring `Card`. */
function declaredNames(statement: NodePath): string[] {
  if (statement.isExpressionStatement()) {
    return child(statement, 'expression').isAssignmentExpression()
      ? (/^[\w$]+/.exec(sourceText(statement)) ?? [])
      : [];
  }
  if (statement.isImportDeclaration()) return statement.node.specifiers.map(({ local }) => local.name);
  const declaration = statement.isExportDeclaration() ? child(statement, 'declaration') : statement;
  const { id } = (declaration.node ?? {}) as { id?: { name?: string } | null };
  const variables = declaration.isVariableDeclaration()
    ? Object.keys(declaration.getBindingIdentifiers())
    : [];
  return [
    ...variables,
    ...(id?.name ? [id.name] : []),
    ...(statement.isExportDefaultDeclaration() ? ['default'] : []),
  ];
}

function usedNames(statement: NodePath): string[] {
  const names = new Set<string>();
  const note = (path: NodePath): void => {
    const { name } = path.node as { name: string };
    const isQualifier = path.key === 'right' && path.parentPath?.isTSQualifiedName();
    const isReference = path.isReferencedIdentifier() as boolean;
    if (isReference && !isQualifier && (path.scope.getBinding(name)?.scope.path.isProgram() ?? true))
      names.add(name);
  };
  if (!statement.isImportDeclaration()) statement.traverse({ Identifier: note, JSXIdentifier: note });
  return [...names];
}

function printStatement(statement: NodePath, wanted: Set<string>): string {
  if (!statement.isImportDeclaration()) {
    const comment = statement.node.leadingComments?.at(-1);
    const isItsOwn =
      comment?.type === 'CommentBlock' &&
      (comment.loc?.end.line ?? 0) >= (statement.node.loc?.start.line ?? 0) - 1;
    return withUnixLines(
      statement.hub.file.code.slice(
        (isItsOwn ? comment.start : statement.node.start) ?? 0,
        statement.node.end ?? 0,
      ),
    );
  }
  const used = children(statement, 'specifiers').filter((specifier) =>
    wanted.has(sourceText(child(specifier, 'local'))),
  );
  const named = used.filter((specifier) => specifier.isImportSpecifier()).map(sourceText);
  const clause = [
    ...used.filter((specifier) => !specifier.isImportSpecifier()).map(sourceText),
    ...(named.length > 0 ? [`{ ${named.join(', ')} }`] : []),
  ];
  const kind = statement.node.importKind === 'type' ? 'type ' : '';
  return `import ${kind}${clause.join(', ')} from ${sourceText(child(statement, 'source'))};`;
}
