import * as ast from 'typescript/ast';
import { groupBy } from '../../values/data.ts';
import { remembered, type Scope } from './scope.ts';
import { hasModifier, nameOf } from './syntax.ts';

/** A top-level statement, or one name of a list of imports or exports. */
interface Part {
  node: ast.Node;
  /** The names that it binds in its file, and those that it exports, as `exported` spells them. */
  names: string[];
  /** The statement of a name that comes from another module. */
  from?: ast.Node;
}

const WORD = /[\p{ID_Start}$_][\p{ID_Continue}$]*/gu;

const exported = (name: string | undefined): string => `export ${name}`;

const wordsIn = (text: string): string[] => text.match(WORD) ?? [];

function partsOf(statement: ast.Node): Part[] {
  if (ast.isImportDeclaration(statement)) {
    const { name, namedBindings: bindings } = statement.importClause ?? {};
    const listed: ast.Node[] = !bindings
      ? []
      : ast.isNamedImports(bindings)
        ? [...bindings.elements]
        : [bindings];
    return [...(name ? [name] : []), ...listed].map((node) => ({
      node,
      names: [nameOf(node) ?? node.getText()],
      from: statement,
    }));
  }
  if (ast.isExportDeclaration(statement)) {
    const { exportClause: clause, moduleSpecifier } = statement;
    const listed: ast.Node[] = !clause ? [] : ast.isNamedExports(clause) ? [...clause.elements] : [clause];
    return listed.map((node) => ({
      node,
      names: [exported(nameOf(node))],
      from: moduleSpecifier && statement,
    }));
  }
  if (ast.isExportAssignment(statement)) return [{ node: statement, names: [exported('default')] }];
  const bound = ast.isVariableStatement(statement)
    ? statement.declarationList.declarations.flatMap(({ name }) => wordsIn(name.getText()))
    : [nameOf(statement) ?? []].flat();
  const exports = hasModifier(statement, ast.SyntaxKind.DefaultKeyword)
    ? ['default']
    : hasModifier(statement, ast.SyntaxKind.ExportKeyword)
      ? bound
      : [];
  return [{ node: statement, names: [...bound, ...exports.map(exported)] }];
}

const partsIn = remembered((_, file: ast.SourceFile) => {
  const parts = file.statements.flatMap(partsOf);
  const pairs = parts.flatMap((part) => part.names.map((name) => ({ name, part })));
  // `Card.Header = Header` declares nothing, and still changes the type of what it mentions.
  const mentions = parts
    .filter(({ names }) => names.length === 0)
    .flatMap((part) => wordsIn(part.node.getText()).map((name) => ({ name, part })));
  return {
    parts,
    binding: groupBy(pairs, ({ name }) => name),
    mentioning: groupBy(mentions, ({ name }) => name),
  };
});

/**
 * The part of a file that an export's type can depend on: its statement, and each whose name is a word
 * in one of those. Nothing where no statement names the export. The body of `skipped` is left out.
 */
export function statementsBehind(
  scope: Scope,
  file: ast.SourceFile,
  exportName: string,
  skipped?: ast.Node,
): { texts: string[]; specifiers: string[] } | undefined {
  const { parts, binding, mentioning } = partsIn(scope, file);
  const body = skipped?.getSourceFile() === file ? (skipped as { body?: ast.Node }).body : undefined;
  const holds = (outer: ast.Node | undefined, { pos, end }: ast.Node): boolean =>
    outer !== undefined && outer.pos <= pos && end <= outer.end;
  const textOf = ({ node }: Part): string =>
    body && holds(node, body)
      ? file.text.slice(node.pos, body.pos) + file.text.slice(body.end, node.end)
      : file.text.slice(node.pos, node.end);

  const reached = new Set(binding.get(exported(exportName))?.map(({ part }) => part));
  if (reached.size === 0) return undefined;
  for (const part of reached) {
    const next = part.from
      ? []
      : [
          ...wordsIn(textOf(part)).flatMap((word) => binding.get(word) ?? []),
          ...part.names.flatMap((name) => mentioning.get(name) ?? []),
        ];
    for (const one of next) reached.add(one.part);
  }
  const found = parts.filter((part) => reached.has(part));
  const importsOf = ({ node, from = node }: Part): string[] =>
    file.imports
      .filter((one) => holds(from, one) && !holds(body, one))
      .map((one) => (one as ast.StringLiteral).text);
  const texts = found.map((part) => JSON.stringify([part.node.kind, textOf(part), importsOf(part)]));
  // Through `typeof`, what the function returns can be part of a type.
  const names = found.flatMap((part) => (body && holds(part.node, body) ? part.names : []));
  const queried = found.flatMap((part) => [...textOf(part).matchAll(/\btypeof\s+([\w$]+)/g)]);
  if (queried.some(([, name = '']) => names.includes(name))) return statementsBehind(scope, file, exportName);
  return { texts, specifiers: found.flatMap(importsOf) };
}
