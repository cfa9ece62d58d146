import * as ast from 'typescript/ast';
import { withUnixLines } from '../project/text.ts';

/** An expression without its parentheses and casts. */
export function unwrap(node: ast.Node): ast.Node {
  const isWrapper =
    ast.isParenthesizedExpression(node) ||
    ast.isAsExpression(node) ||
    ast.isSatisfiesExpression(node) ||
    ast.isNonNullExpression(node) ||
    ast.isTypeAssertion(node) ||
    ast.isExpressionWithTypeArguments(node);
  return isWrapper ? unwrap(node.expression) : node;
}

/** The text of a name that is written out: an identifier, a string or a number. */
export function writtenName(name: ast.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ast.isIdentifier(name) || ast.isStringLiteral(name) || ast.isNumericLiteral(name)) return name.text;
  return ast.isComputedPropertyName(name) && ast.isStringLiteral(name.expression)
    ? name.expression.text
    : undefined;
}

export const nameOf = (declaration: ast.Node): string | undefined =>
  writtenName((declaration as { name?: ast.Node }).name);

export const typeNodeOf = (declaration: ast.Node): ast.Node | undefined =>
  (declaration as { type?: ast.Node }).type;

export function childrenOf(node: ast.Node): ast.Node[] {
  const children: ast.Node[] = [];
  node.forEachChild((child) => void children.push(child));
  return children;
}

export function hasModifier(node: ast.Node, ...kinds: ast.SyntaxKind[]): boolean {
  return (
    (node as { modifiers?: readonly ast.Node[] }).modifiers?.some(({ kind }) => kinds.includes(kind)) ?? false
  );
}

export const isNonPublic = (member: ast.Node): boolean =>
  hasModifier(member, ast.SyntaxKind.PrivateKeyword, ast.SyntaxKind.ProtectedKeyword);

export function sourceText(node: ast.Node): string {
  return withUnixLines(node.getText());
}

export function lineOf(node: ast.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

export type FunctionNode =
  ast.FunctionDeclaration | ast.FunctionExpression | ast.ArrowFunction | ast.MethodDeclaration;

export function isFunctionNode(node: ast.Node): node is FunctionNode {
  return (
    ast.isFunctionDeclaration(node) ||
    ast.isFunctionExpression(node) ||
    ast.isArrowFunction(node) ||
    ast.isMethodDeclaration(node)
  );
}

export function isClassNode(node: ast.Node): node is ast.ClassDeclaration | ast.ClassExpression {
  return ast.isClassDeclaration(node) || ast.isClassExpression(node);
}

/** `mention` is text that each match must hold, or a pattern with the flag `g`. Nodes are made when first visited, so it spares most of them. */
export function findDescendants<Found extends ast.Node>(
  root: ast.Node,
  matches: (node: ast.Node) => node is Found,
  mention?: string | RegExp,
): Found[] {
  const found: Found[] = [];
  const { text } = root.getSourceFile();
  let next = -1;
  const visit = (node: ast.Node): void => {
    if (mention !== undefined) {
      if (next < node.pos) next = indexIn(text, mention, node.pos) >>> 0;
      if (next >= node.end) return;
    }
    if (matches(node)) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}

function indexIn(text: string, mention: string | RegExp, from: number): number {
  if (typeof mention === 'string') return text.indexOf(mention, from);
  mention.lastIndex = from;
  return mention.exec(text)?.index ?? -1;
}

function returnedBy(node: ast.Node): (ast.Node | undefined)[] {
  const { body } = node as { body?: ast.Node };
  if (!body || !ast.isBlock(body)) return [body && unwrap(body)];
  const results: (ast.Node | undefined)[] = [];
  const visit = (child: ast.Node): void => {
    if (ast.isReturnStatement(child)) results.push(child.expression && unwrap(child.expression));
    else if (!isFunctionNode(child) && !isClassNode(child)) child.forEachChild(visit);
  };
  body.forEachChild(visit);
  return results;
}

export const resultsOf = (node: ast.Node): ast.Node[] => returnedBy(node).filter((one) => one !== undefined);

/** What a function returns, if it has just one `return`. */
export function onlyResult(node: ast.Node): ast.Node | undefined {
  const results = returnedBy(node);
  return results.length === 1 ? results[0] : undefined;
}

/** The last name of what is called: `assign` in `Object.assign(…)`. */
export function calleeName({ expression }: ast.CallExpression): string {
  return writtenName(ast.isPropertyAccessExpression(expression) ? expression.name : expression) ?? '';
}

/** The variables that a function declares outside any branch or closure. */
export function topVariables({ body }: FunctionNode): ast.VariableDeclaration[] {
  const statements = body && ast.isBlock(body) ? [...body.statements] : [];
  return statements
    .filter(ast.isVariableStatement)
    .flatMap(({ declarationList }) => [...declarationList.declarations]);
}

export function baseOf({
  heritageClauses,
}: ast.ClassDeclaration | ast.ClassExpression): ast.ExpressionWithTypeArguments | undefined {
  const [base] = heritageClauses?.find(({ token }) => token === ast.SyntaxKind.ExtendsKeyword)?.types ?? [];
  return base && ast.isExpressionWithTypeArguments(base) ? base : undefined;
}
