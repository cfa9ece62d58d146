import type * as ast from 'typescript/ast';
import type { Framework } from '../../frameworks/framework.ts';
import { FRAMEWORKS } from '../../frameworks/index.ts';
import { ANGULAR_READER } from '../angular/index.ts';
import type { Reader, ReaderScope } from '../api/reader.ts';
import type { Scope } from '../checker/scope.ts';
import { SingleFiles } from '../checker/single-files.ts';
import type { Draft, Extras } from '../draft/engine.ts';
import type { Settings } from '../options.ts';
import { readComponent } from '../react/component.ts';
import { REACT } from '../react/dialect.ts';
import { SVELTE_READER } from '../svelte/index.ts';
import type { Candidate } from '../types/candidate.ts';
import { typeScope } from '../types/dialect.ts';
import { VUE_READER } from '../vue/index.ts';
import { WEB_COMPONENTS_READER } from '../web-components/index.ts';

export const READERS: Record<Framework['name'], Reader> = {
  react: { dialect: REACT, readExport: (scope, candidate) => readComponent(scope, candidate) },
  vue: VUE_READER,
  svelte: SVELTE_READER,
  'web-components': WEB_COMPONENTS_READER,
  angular: ANGULAR_READER,
};

/** One program, as React's reader sees it, and as each of the others does. */
export interface ModuleScope extends ReaderScope {
  of: Record<Framework['name'], ReaderScope>;
}

export function moduleScope(scope: Scope, settings: Settings, singleFiles: SingleFiles): ModuleScope {
  const scopes = FRAMEWORKS.map(({ name }) => [
    name,
    { ...typeScope(scope, READERS[name].dialect, settings), singleFiles },
  ]);
  const of = Object.fromEntries(scopes) as ModuleScope['of'];
  return Object.assign(of.react, { of });
}

/** The first thing that the reader of a framework which is installed for `file` finds. */
export async function firstFound<Found>(
  scope: ModuleScope,
  file: string,
  ask: (reader: Reader, scope: ReaderScope) => Promise<Found[]> | undefined,
): Promise<Found[]> {
  for (const framework of FRAMEWORKS) {
    const asked = scope.singleFiles.isInstalled(framework, file)
      ? ask(READERS[framework.name], scope.of[framework.name])
      : undefined;
    const found = asked ? await asked : [];
    if (found.length > 0) return found;
  }
  return [];
}

/** The components of an export of `file`, in whichever framework they are written. */
export const readCandidate = (scope: ModuleScope, file: string, candidate: Candidate): Promise<Draft[]> =>
  firstFound(scope, file, (reader, own) => reader.readExport?.(own, candidate));

export const registeringIn = (files: ast.SourceFile[]): Framework[] =>
  FRAMEWORKS.filter(({ registers }) => files.some(({ text }) => registers?.test(text)));

/** The components that a file registers, whether it exports them or not. */
export async function registeredDrafts(
  scope: ModuleScope,
  files: ast.SourceFile[],
  extras: Extras,
): Promise<Draft[]> {
  const lists = registeringIn(files).map(
    async ({ name }) => READERS[name].readRegistered?.(scope.of[name], files, extras) ?? [],
  );
  return (await Promise.all(lists)).flat();
}
