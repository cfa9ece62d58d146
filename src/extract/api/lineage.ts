import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol, type Type } from 'typescript/async';
import { valueSymbol } from '../checker/constants.ts';
import { baseTypesOf, declarationsOf, declaredTypeOf, partsOf, symbolOfType } from '../checker/scope.ts';
import { baseOf, isClassNode, isFunctionNode, resultsOf, unwrap } from '../checker/syntax.ts';
import { isPlatform, type TypeScope } from '../types/dialect.ts';

/** What an instance is made of. */
export interface Lineage {
  /** Its classes and interfaces, its own first, without the platform's. */
  declarations: ast.Node[];
  /** The classes among them that its type does not lead to, such as a mixin's behind an interface. */
  hidden: ast.Node[];
  /** The platform's classes that it ends in. */
  roots: Symbol[];
  /** The names of the bases that cannot be found. */
  gaps: string[];
}

/** Code knows the classes that a mixin's type hides, and types know those of a package that ships no code. */
export async function lineageOf(scope: TypeScope, type: Type): Promise<Lineage> {
  const typed = new Set<ast.Node>();
  const roots = new Set<Symbol>();
  const written = [] as ast.Node[];
  const gaps = [] as string[];
  const seen = new Set<Type | ast.Node>();
  const declarationsUnlessRoot = async (symbol: Symbol): Promise<ast.Node[] | undefined> =>
    isPlatform(scope, symbol) ? void roots.add(symbol) : declarationsOf(scope, symbol);

  async function followType(one: Type): Promise<void> {
    if (seen.has(one)) return;
    seen.add(one);
    const symbol = await symbolOfType(scope, one);
    const own = symbol ? await declarationsUnlessRoot(symbol) : [];
    if (!own) return;
    for (const node of own) typed.add(node);
    const isNamed = symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface);
    const declared = isNamed ? await declaredTypeOf(scope, symbol) : undefined;
    const bases = declared?.isClassOrInterface() ? await baseTypesOf(scope, declared) : [];
    for (const base of one.isIntersectionType() ? await partsOf(scope, one) : bases) await followType(base);
  }

  /** A mixin's parameter leads nowhere: its class is among the arguments of the call, which come next. */
  async function followCode(given: ast.Node | undefined): Promise<void> {
    const node = given && unwrap(given);
    if (!node || seen.has(node)) return;
    seen.add(node);
    if (isClassNode(node)) return (written.push(node), followCode(baseOf(node)));
    if (ast.isVariableDeclaration(node)) return followCode(node.initializer);
    if (ast.isExportAssignment(node)) return followCode(node.expression);
    for (const next of await stepsFrom(node)) await followCode(next);
  }

  async function stepsFrom(node: ast.Node): Promise<readonly ast.Node[]> {
    if (isFunctionNode(node)) return resultsOf(node);
    if (ast.isArrayLiteralExpression(node)) return node.elements;
    if (ast.isCallExpression(node)) {
      // In `mix(Base).with(A, B)`, the base is the innermost.
      const owner = ast.isPropertyAccessExpression(node.expression) && node.expression.expression;
      return owner && ast.isCallExpression(owner)
        ? [...node.arguments.toReversed(), owner]
        : [node.expression, ...node.arguments];
    }
    if (!ast.isIdentifier(node) && !ast.isPropertyAccessExpression(node)) return [];
    const symbol = await valueSymbol(scope, node);
    if (symbol?.declarations.length) return (await declarationsUnlessRoot(symbol)) ?? [];
    if (node.getText() !== 'undefined') gaps.push(node.getText());
    return [];
  }

  await followType(type);
  for (const node of [...typed].filter(isClassNode)) await followCode(node);
  return {
    declarations: [...new Set([...written, ...typed])],
    hidden: written.filter((node) => !typed.has(node)),
    roots: [...roots],
    gaps,
  };
}
