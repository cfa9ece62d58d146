import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Node, SourceFile } from 'typescript/ast';
import {
  SymbolFlags,
  type Checker,
  type NodeHandle,
  type Project,
  type Symbol,
  type Type,
} from 'typescript/async';
import { projectPath } from '../project/paths.ts';

/** One version of one program. Whatever is remembered about its types is dropped with it. */
export interface Scope {
  project: Project;
  checker: Checker;
  /** The folder that file names are relative to. */
  root: string;
  /** The file behind a declaration's `path`, which is in lower case where the disk ignores case. */
  fileName(path: string): string;
}

export async function scopeOf(project: Project, root: string): Promise<Scope> {
  const { program, checker } = project;
  const names = program.getCanonicalFileName('A') === 'A' ? [] : await program.getSourceFileNames();
  const byPath = new Map<string, string>(names.map((name) => [program.getCanonicalFileName(name), name]));
  return { project, checker, root, fileName: (path) => byPath.get(path) ?? path };
}

/** Remembers a query for each scope and key, so that concurrent callers share one round trip. */
export function remembered<Key, Result, Asked extends Scope = Scope>(
  query: (scope: Asked, key: Key) => Result,
): (scope: Asked, key: Key) => Result {
  const tables = new WeakMap<Scope, Map<Key, Result>>();
  return (scope, key) => {
    let table = tables.get(scope);
    if (!table) tables.set(scope, (table = new Map()));
    let result = table.get(key);
    if (result === undefined) table.set(key, (result = query(scope, key)));
    return result;
  };
}

export const sourceFileAt = remembered((scope, path: string): Promise<SourceFile | undefined> =>
  scope.project.program.getSourceFile(path),
);

export async function nodeOf(scope: Scope, handle: NodeHandle | undefined): Promise<Node | undefined> {
  if (!handle) return undefined;
  await sourceFileAt(scope, handle.path);
  return handle.resolve(scope.project);
}

/** Without those in the DOM's own file, which is 11 MB on the wire. */
export const declarationsOf = remembered(async (scope, symbol: Symbol): Promise<Node[]> => {
  const handles = symbol.declarations.filter(({ path }) => !path.endsWith('/lib.dom.d.ts'));
  const nodes = await Promise.all(handles.map((handle) => nodeOf(scope, handle)));
  return nodes.filter((node) => node !== undefined);
});

export const typeOfSymbol = remembered((scope, symbol: Symbol) => scope.checker.getTypeOfSymbol(symbol));

export const declaredTypeOf = remembered((scope, symbol: Symbol) =>
  scope.checker.getDeclaredTypeOfSymbol(symbol),
);

export const baseTypesOf = remembered(
  async (_, type: Type): Promise<readonly Type[]> => (await type.getBaseTypes()) ?? [],
);

export const symbolOfType = remembered((_, type: Type) => type.getSymbol());

export const aliasOfType = remembered((_, type: Type) => type.getAliasSymbol());

export const propertiesOf = remembered((_, type: Type) => type.getProperties());

export const callSignaturesOf = remembered((_, type: Type) => type.getCallSignatures());

export const partsOf = remembered(async (_, type: Type): Promise<readonly Type[]> =>
  type.isUnionType() || type.isIntersectionType() ? type.getTypes() : [type],
);

export const typeArgumentsOf = remembered(async (scope, type: Type): Promise<readonly Type[]> =>
  type.isTypeReference() ? scope.checker.getTypeArguments(type) : [],
);

export const printed = remembered(async (scope, type: Type): Promise<string> => {
  const text = await scope.checker.typeToString(type);
  // A module is printed with its absolute path.
  return text.replace(/import\("[^"]*?([^"/]*)"[^)]*\)(\.?)/g, (_, name: string, dot: string) =>
    dot ? '' : `import("${name}")`,
  );
});

export const followAlias = remembered(async (scope, symbol: Symbol): Promise<Symbol> =>
  symbol.flags & SymbolFlags.Alias ? scope.checker.getAliasedSymbol(symbol) : symbol,
);

/** The symbol that a name refers to, through any imports. */
export const symbolAt = remembered(async (scope, node: Node): Promise<Symbol | undefined> => {
  const symbol = await scope.checker.getSymbolAtLocation(node);
  return symbol && followAlias(scope, symbol);
});

const fileNames = new WeakMap<Project, Promise<readonly string[]>>();

/** By project, since the list is long, and each framework reads it through a scope of its own. */
export function fileNamesOf({ project }: Scope): Promise<readonly string[]> {
  const names = fileNames.get(project) ?? project.program.getSourceFileNames();
  fileNames.set(project, names);
  return names;
}

/** The nearest folder at or above this one that has a say in where a package's name leads. */
export const packageRootOf = remembered((scope, folder: string): string => {
  const above = dirname(folder);
  const hasSay = ['package.json', 'node_modules'].some((name) => existsSync(`${folder}/${name}`));
  return hasSay || above === folder ? folder : packageRootOf(scope, above);
});

export const fileInProject = remembered((scope, file: string) =>
  projectPath(scope.root, scope.fileName(file)),
);
