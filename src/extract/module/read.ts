import type { SourceFile } from 'typescript/ast';
import { isTyped } from '../../syntax/endings.ts';
import { toWarning } from '../checker/imports.ts';
import { sourceFileAt } from '../checker/scope.ts';
import type { Workplace } from '../checker/service.ts';
import { lineOf } from '../checker/syntax.ts';
import { failedReading, type Draft, type Extras, type Reading } from '../draft/engine.ts';
import { gapsOf } from '../draft/gaps.ts';
import { fileBehind, projectPath } from '../project/paths.ts';
import { isStoryFile } from '../project/story-files.ts';
import type { Warning } from '../project/warnings.ts';
import type { TypeScope } from '../types/dialect.ts';
import { exportsOf, type Export } from './exports.ts';
import { readCandidate, registeredDrafts, registeringIn, type ModuleScope } from './frameworks.ts';
import { namedDrafts } from './named.ts';
import { storyDrafts } from './stories.ts';

export async function readModule(
  scope: ModuleScope,
  { typed, imports, sources, libraries }: Workplace,
  file: string,
  extras: Extras,
): Promise<Reading> {
  const name = projectPath(scope.root, file);
  const fault = scope.singleFiles.faultOf(file);
  if (fault) return failedReading({ file: name, ...fault }, 'syntax');
  const [source, { missing, syntaxError }] = await Promise.all([
    sourceFileAt(scope, typed),
    imports.of(scope, typed),
  ]);
  if (!source)
    return failedReading({ file: name, message: 'Not read: the compiler does not take it as source.' });
  // What the parser recovers may be half a component, which would pass for the whole.
  if (syntaxError) return failedReading(syntaxError, 'syntax');

  // What registers an element is sure to name types of the DOM.
  if (registeringIn([source]).length > 0) void libraries.number();
  const { own, forwards } =
    isStoryFile(file) || extras.named ? { own: [], forwards: [] } : await exportsOf(scope, source);
  const implemented = fileBehind(typed) === file ? own : await withImplementations(scope, own, file);
  // In JavaScript, a comment or a function's body can declare types anywhere.
  const hasSources = extras.earlier && typed === file && isTyped(file);
  const candidates = implemented.map((entry): Export => ({
    ...entry,
    typesDigest: hasSources ? (skipped) => sources.digestOf(source, entry.path[0] ?? '', skipped) : undefined,
  }));
  const [found] = await Promise.all([
    extras.named
      ? namedDrafts(scope, source, extras.named)
      : isStoryFile(file)
        ? storyDrafts(scope, source, extras)
        : ownDrafts(scope, file, source, candidates, extras),
    imports.trace(scope, typed),
  ]);

  const { unresolved, truncated } = gapsOf(found, name);
  const untyped = own
    .filter(({ type, path }) => type.isErrorType() && !found.some((draft) => draft.path[0] === path[0]))
    .map(({ path, declarations: [first] }): Warning => ({
      file: name,
      line: first?.getSourceFile() === source ? lineOf(first) : undefined,
      message: `The type of ${path[0]} cannot be found, so it is not listed.`,
    }));
  const effects = [...unresolved, ...untyped];
  const lacksTypes = effects.length > 0 || own.some(({ type }) => type.isErrorType());
  // One missing import is one warning, however many props it leaves without a type.
  const causes = lacksTypes
    ? await imports.faultsBehind(scope, typed)
    : missing.filter(({ isRelative }) => isRelative).map(toWarning);
  return {
    drafts: found,
    forwards,
    lacksTypes,
    warnings: [...(causes.length > 0 ? causes : effects), ...truncated],
  };
}

async function ownDrafts(
  scope: ModuleScope,
  file: string,
  source: SourceFile,
  exports: Export[],
  extras: Extras,
): Promise<Draft[]> {
  const script = fileBehind(source.fileName) === file ? undefined : await sourceFileAt(scope, file);
  const registered = await registeredDrafts(scope, script ? [source, script] : [source], extras);
  const lists = exports
    .filter(({ local }) => local === undefined || !registered.some((draft) => draft.local === local))
    .map(async (entry) =>
      (await readCandidate(scope, file, { ...entry, extras })).map((draft) => ({
        ...draft,
        local: entry.local,
      })),
    );
  return [...(await Promise.all(lists)).flat(), ...registered];
}

async function withImplementations(scope: TypeScope, declared: Export[], script: string): Promise<Export[]> {
  const source = await sourceFileAt(scope, script);
  const { own } = source ? await exportsOf(scope, source) : { own: [] };
  return declared.map((entry) => {
    const twin = own.find(({ path }) => path[0] === entry.path[0]);
    return twin ? { ...entry, implementedBy: twin.declarations, local: twin.local } : entry;
  });
}
