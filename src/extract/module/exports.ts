import * as ast from 'typescript/ast';
import { SymbolFlags, type Symbol } from 'typescript/async';
import { isDeclarationFile } from '../../syntax/endings.ts';
import { declarationsOf, followAlias, sourceFileAt, typeOfSymbol } from '../checker/scope.ts';
import { nameOf, writtenName } from '../checker/syntax.ts';
import { isComponentName, type Forward } from '../draft/engine.ts';
import { fileBehind, installedFolder, scriptBeside } from '../project/paths.ts';
import { classify } from '../react/classify.ts';
import type { Candidate } from '../types/candidate.ts';
import type { TypeScope } from '../types/dialect.ts';

export interface Export extends Candidate {
  local?: string;
}

const COMMONJS = 'export=';
const {
  StringLiteral,
  NumericLiteral,
  TemplateExpression,
  NoSubstitutionTemplateLiteral,
  ArrayLiteralExpression,
} = ast.SyntaxKind;
const PLAIN_VALUES = new Set([
  StringLiteral,
  NumericLiteral,
  TemplateExpression,
  NoSubstitutionTemplateLiteral,
  ArrayLiteralExpression,
]);

/** The exports that could be components, by name: those declared here, and those passed on from another file. */
export async function exportsOf(
  scope: TypeScope,
  file: ast.SourceFile,
): Promise<{ own: Export[]; forwards: Forward[] }> {
  const module = await scope.checker.getSymbolOfSourceFile(file.fileName);
  if (!module) return { own: [], forwards: [] };
  const assigned = /\bexport\s*=|\bmodule\.exports\s*=/.test(file.text)
    ? (await module.getExports()).values()
    : [];
  const whole = [...assigned].find(({ name }) => name === COMMONJS);
  const isComponent =
    whole && (await classify(scope, await typeOfSymbol(scope, await followAlias(scope, whole))));
  const symbols = isComponent ? [whole] : await scope.checker.getExportsOfModule(module);
  const wanted = symbols.filter(
    ({ name, flags }) =>
      flags & (SymbolFlags.Value | SymbolFlags.Alias) &&
      (isComponentName(name) || /^(?:default|export=)$|Context$/.test(name)),
  );
  // `export type *` passes on values' names too, and only the module's own type lacks them.
  const isValue = async (symbol: Symbol): Promise<boolean> =>
    Boolean(isComponent) ||
    !/\bexport\s+(?:type\s*)?\*/.test(file.text) ||
    Boolean(await (await typeOfSymbol(scope, module)).getProperty(symbol.name));
  const found = await Promise.all(
    wanted.map(async (symbol) =>
      !(await isValue(symbol))
        ? undefined
        : ((await forwardOf(scope, symbol, file)) ?? ownExport(scope, symbol, file)),
    ),
  );
  const sorted = found.filter((entry) => entry !== undefined);
  return {
    own: sorted.filter((entry) => 'path' in entry),
    forwards: sorted.filter((entry) => 'file' in entry),
  };
}

const exportName = ({ name }: Symbol): string => (name === COMMONJS ? 'default' : name);

async function forwardOf(
  scope: TypeScope,
  exported: Symbol,
  file: ast.SourceFile,
): Promise<Forward | undefined> {
  let symbol: Symbol | undefined = exported;
  for (let hops = 0; symbol?.declarations[0]?.path === file.path && hops < 8; hops += 1) {
    if (!(symbol.flags & SymbolFlags.Alias)) return undefined;
    symbol = await scope.checker.getImmediateAliasedSymbol(symbol);
  }
  const declaration = symbol?.declarations[0];
  if (
    !symbol ||
    !declaration ||
    declaration.path === file.path ||
    !(symbol.flags & (SymbolFlags.Value | SymbolFlags.Alias))
  )
    return undefined;
  const isNamespace = declaration.kind === ast.SyntaxKind.SourceFile;
  if (!isNamespace && (await symbol.getParent())?.declarations[0]?.kind !== ast.SyntaxKind.SourceFile)
    return undefined;

  const declaredIn = (await sourceFileAt(scope, declaration.path))?.fileName;
  const target =
    declaredIn && isDeclarationFile(declaredIn) && !file.isDeclarationFile
      ? scriptBeside(declaredIn)
      : declaredIn;
  // Another package's component is described here, under the name that this project gives it.
  if (
    !target ||
    installedFolder(target) !== installedFolder(file.fileName) ||
    (await isTypeOnly(scope, exported))
  )
    return undefined;
  return {
    exportName: exportName(exported),
    file: scriptBeside(target) ?? fileBehind(target),
    importedName: isNamespace ? '*' : exportName(symbol),
  };
}

async function isTypeOnly(scope: TypeScope, symbol: Symbol): Promise<boolean> {
  const kind = symbol.declarations[0]?.kind;
  if (kind !== ast.SyntaxKind.ExportSpecifier && kind !== ast.SyntaxKind.NamespaceExport) return false;
  const isMarked = (node: ast.Node | undefined): boolean =>
    Boolean((node as { isTypeOnly?: boolean } | undefined)?.isTypeOnly);
  return (await declarationsOf(scope, symbol)).every((node) =>
    [node, node.parent, node.parent.parent].some(isMarked),
  );
}

async function ownExport(
  scope: TypeScope,
  symbol: Symbol,
  file: ast.SourceFile,
): Promise<Export | undefined> {
  const target = await followAlias(scope, symbol);
  if (
    !(target.flags & SymbolFlags.Value) ||
    target.flags & SymbolFlags.Enum ||
    (await isTypeOnly(scope, symbol))
  )
    return undefined;
  const [written, declarations] = await Promise.all([
    declarationsOf(scope, symbol),
    declarationsOf(scope, target),
  ]);
  if (declarations.length === 1 && declarations.every(isPlainConstant)) return undefined;
  const type = await typeOfSymbol(scope, target);
  const values = declarations.filter(
    (node) => !ast.isInterfaceDeclaration(node) && !ast.isTypeAliasDeclaration(node),
  );
  const isHere = written[0]?.getSourceFile() === file;
  return {
    path: [exportName(symbol)],
    type,
    declarations: values,
    local: isHere && written[0] ? localName(symbol, written[0]) : undefined,
  };
}

/** Text, a number or a list, whose type need not be asked for. */
function isPlainConstant(declaration: ast.Node): boolean {
  const value = ast.isVariableDeclaration(declaration) && !declaration.type && declaration.initializer;
  return Boolean(value) && PLAIN_VALUES.has((value as ast.Node).kind);
}

function localName(symbol: Symbol, declaration: ast.Node): string | undefined {
  const { isDeclarationFile: isDeclared, fileName } = declaration.getSourceFile();
  // A framework's compiler makes the default export of a single-file component itself.
  if (isDeclared || (symbol.name === 'default' && fileBehind(fileName) !== fileName)) return undefined;
  if (!declaration.getSourceFile().externalModuleIndicator || ast.isBinaryExpression(declaration)) {
    return symbol.name === COMMONJS ? 'module.exports' : `module.exports[${JSON.stringify(symbol.name)}]`;
  }
  if (ast.isExportSpecifier(declaration)) {
    return (declaration.parent.parent as ast.ExportDeclaration).moduleSpecifier
      ? undefined
      : writtenName(declaration.propertyName ?? declaration.name);
  }
  if (ast.isExportAssignment(declaration))
    return ast.isIdentifier(declaration.expression) ? declaration.expression.text : undefined;
  return ast.isNamespaceExport(declaration) ? undefined : nameOf(declaration);
}
