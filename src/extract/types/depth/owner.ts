import { existsSync, realpathSync } from 'node:fs';
import picomatch from 'picomatch';
import type { Node } from 'typescript/ast';
import type { Symbol } from 'typescript/async';
import { isBuiltInFile } from '../../checker/built-ins.ts';
import { remembered } from '../../checker/scope.ts';
import { installedFolder, packageNameOf, toPosix } from '../../project/paths.ts';
import type { TypeScope } from '../dialect.ts';

/** Who declares something. What has no declaration, or only the platform's, has no owner. */
export type Owner = 'project' | 'package' | undefined;

/** `@types/acme__ui` stands for `@acme/ui`. */
const withoutTypesScope = (name: string): string =>
  name.replace(/^@types\/(.+)__/, '@$1/').replace(/^@types\//, '');

export const ownerOfFile = remembered((scope: TypeScope, path: string): Owner => {
  const { dialect, expand, root, project } = scope;
  const named = scope.fileName(path);
  // A linked workspace package is the project's, also where the compiler does not follow the link.
  const file =
    project.program.getCompilerOptions().preserveSymlinks && existsSync(named)
      ? toPosix(realpathSync(named))
      : named;
  if (isBuiltInFile(file) || dialect.declares(file)) return undefined;
  const folder = installedFolder(file);
  if (!folder || folder === installedFolder(`${root}/`) || expand === 'all') return 'project';
  const name = packageNameOf(file) ?? '';
  const isNamed =
    expand.length > 0 && [name, withoutTypesScope(name)].some((one) => picomatch.isMatch(one, expand));
  return isNamed ? 'project' : 'package';
});

/** One declaration in the project makes a thing the project's. */
export function ownerOfFiles(scope: TypeScope, files: readonly string[]): Owner {
  const owners = files.map((file) => ownerOfFile(scope, file));
  return owners.includes('project') ? 'project' : owners.find(Boolean);
}

export const filesOf = ({ declarations }: Symbol): string[] => declarations.map(({ path }) => path);

export const ownerOfSymbol = (scope: TypeScope, symbol: Symbol): Owner =>
  ownerOfFiles(scope, filesOf(symbol));

export function ownerOfNodes(scope: TypeScope, nodes: readonly Node[]): Owner {
  return ownerOfFiles(
    scope,
    nodes.map((node) => node.getSourceFile().fileName),
  );
}
