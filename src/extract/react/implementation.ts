import * as ast from 'typescript/ast';
import { objectEntries, valueSymbol } from '../checker/constants.ts';
import { remembered, symbolAt } from '../checker/scope.ts';
import {
  findDescendants,
  hasModifier,
  isClassNode,
  isFunctionNode,
  nameOf,
  onlyResult,
  unwrap,
  writtenName,
} from '../checker/syntax.ts';
import type { TypeScope } from '../types/dialect.ts';
import { wrappedBy } from './wrappers/index.ts';
import { valueDeclarations } from './wrappers/wrapper.ts';

/** The way from an export to the function or class behind it, through aliases, casts and wrappers. */
export interface Implementation {
  /** Each declaration and expression on the way, outermost first. */
  trail: ast.Node[];
  /** The function or class at its end. */
  body?: ast.Node;
  /** What is assigned to it on the way: `Card.Header = …`, `Object.assign(Card, { … })`. */
  statics: Map<string, ast.Node>;
}

const MOST_HOPS = 24;

export async function implementationOf(
  scope: TypeScope,
  declarations: readonly ast.Node[],
): Promise<Implementation> {
  const found: Implementation = { trail: [], statics: new Map() };
  const addStatics = (entries: Iterable<[string, ast.Node]>): void => {
    for (const [name, value] of entries) if (!found.statics.has(name)) found.statics.set(name, value);
  };
  let nodes = declarations.filter(
    (node) => !ast.isInterfaceDeclaration(node) && !ast.isTypeAliasDeclaration(node),
  );
  for (let hops = 0; hops < MOST_HOPS && nodes.length > 0 && !found.body; hops += 1) {
    found.trail.push(...nodes);
    const node =
      nodes.find((candidate) => isFunctionNode(candidate) && candidate.body) ?? (nodes[0] as ast.Node);
    if (ast.isVariableDeclaration(node) || ast.isFunctionDeclaration(node) || ast.isClassDeclaration(node)) {
      addStatics(assignmentsIn(scope, node.getSourceFile()).get(nameOf(node) ?? '') ?? []);
    }
    if (ast.isCallExpression(node) && node.expression.getText() === 'Object.assign') {
      for (const extra of node.arguments.slice(1).toReversed())
        addStatics((await objectEntries(scope, extra)).entries);
    }
    if (ast.isObjectLiteralExpression(node)) addStatics((await objectEntries(scope, node)).entries);
    if (isClassNode(node)) addStatics(staticFields(node));
    if (isFunctionNode(node) || isClassNode(node)) found.body = node;
    else nodes = await nextStep(scope, node);
  }
  return found;
}

async function nextStep(scope: TypeScope, node: ast.Node): Promise<ast.Node[]> {
  const inner = innerExpression(node) ?? assignedLater(node);
  if (inner) return [unwrap(inner)];
  if (ast.isCallExpression(node)) return wrappedBy(scope, node);
  if (ast.isExportSpecifier(node))
    return valueDeclarations(scope, await symbolAt(scope, node.propertyName ?? node.name));
  return valueDeclarations(scope, await valueSymbol(scope, node));
}

function innerExpression(node: ast.Node): ast.Node | undefined {
  if (ast.isVariableDeclaration(node) || ast.isPropertyAssignment(node) || ast.isPropertyDeclaration(node))
    return node.initializer;
  if (ast.isExportAssignment(node)) return node.expression;
  if (ast.isBinaryExpression(node) && node.operatorToken.kind === ast.SyntaxKind.EqualsToken)
    return node.right;
  return unwrap(node) === node ? undefined : node;
}

/** `let Card;` and then one `Card = …`. */
function assignedLater(node: ast.Node): ast.Node | undefined {
  if (!ast.isVariableDeclaration(node) || node.getSourceFile().isDeclarationFile) return undefined;
  const assignments = findDescendants(node.getSourceFile(), ast.isBinaryExpression, nameOf(node)).filter(
    ({ left, operatorToken }) =>
      operatorToken.kind === ast.SyntaxKind.EqualsToken && writtenName(left) === nameOf(node),
  );
  return assignments.length === 1 ? assignments[0]?.right : undefined;
}

function staticFields(node: ast.ClassDeclaration | ast.ClassExpression): [string, ast.Node][] {
  return node.members.flatMap((member): [string, ast.Node][] => {
    const value = ast.isGetAccessorDeclaration(member)
      ? onlyResult(member)
      : ast.isPropertyDeclaration(member) && member.initializer;
    return value && hasModifier(member, ast.SyntaxKind.StaticKeyword) ? [[nameOf(member) ?? '', value]] : [];
  });
}

/** A file's top-level `Owner.name = value` statements, by owner. `Card.defaultProps` is an owner too. */
export const assignmentsIn = remembered((_, file: ast.SourceFile): Map<string, Map<string, ast.Node>> => {
  const owners = new Map<string, Map<string, ast.Node>>();
  for (const statement of file.statements) {
    const assignment = ast.isExpressionStatement(statement) ? statement.expression : undefined;
    if (
      !assignment ||
      !ast.isBinaryExpression(assignment) ||
      assignment.operatorToken.kind !== ast.SyntaxKind.EqualsToken
    )
      continue;
    const owner = ast.isPropertyAccessExpression(assignment.left)
      ? unwrap(assignment.left.expression)
      : undefined;
    if (!owner || !ast.isPropertyAccessExpression(assignment.left)) continue;
    const known = owners.get(owner.getText()) ?? new Map<string, ast.Node>();
    owners.set(owner.getText(), known.set(assignment.left.name.text, assignment.right));
  }
  return owners;
});
