import { isUtf8 } from 'node:buffer';
import { accessSync, constants, readFileSync } from 'node:fs';
import path from 'node:path';
import { sanitize, storyNameFromExport } from 'storybook/internal/csf';
import type { SaveRequest, SaveResult } from '../channel/save.ts';
import { writeFiles } from '../export/write-files.ts';
import { toPosix } from '../extract/project/paths.ts';
import type { Pass } from '../plugin/pass.ts';
import { isCode } from '../syntax/endings.ts';
import { SaveError, Source } from '../syntax/source.ts';
import { exportedNames } from '../syntax/story.ts';
import { messageOf } from '../values/errors.ts';
import { decode } from '../values/wire.ts';
import { copyNamed } from './copy-story.ts';
import { formatted } from './format.ts';
import { withoutFreedImports } from './imports.ts';
import { survey, type Survey } from './survey.ts';
import { writeTargets } from './targets.ts';

/** The file of a story that Storybook has indexed. Nothing else is ever written. */
export type Locate = (
  request: SaveRequest,
) => Promise<{ file: string; exportName?: string; isTest?: boolean } | undefined>;

const idOf = (exportName: string): string => sanitize(storyNameFromExport(exportName));

/** Writes a story's edits to its file: all of them, or none. Never rejects. */
export async function saveStory(body: string, locate: Locate, pass: Pass): Promise<SaveResult> {
  let shown = 'The story';
  try {
    const request = decode<SaveRequest>(body);
    const { file, exportName, isTest } = (await locate(request)) ?? {};
    if (!file) throw new SaveError('it is not in Storybook’s index.');
    shown = path.relative('.', file).replaceAll(path.sep, '/');
    if (isTest)
      throw new SaveError(
        'this is a test of a story, and has no args of its own. Open the story to save edits.',
      );
    if (!isCode(file))
      throw new SaveError('only stories that are written in JavaScript or TypeScript can be saved.');
    accessSync(file, constants.W_OK);
    const bytes = readFileSync(file);
    if (!isUtf8(bytes)) throw new SaveError('it is not saved as UTF-8.');
    const before = new Source(bytes.toString(), file);
    const { source, storyId } = withEdits(
      before,
      request,
      await survey(pass, toPosix(file), request),
      exportName,
    );
    const text = await formatted(before, withoutFreedImports(before, source));
    if (!readFileSync(file).equals(bytes)) throw new SaveError('it was changed just now. Save again.');
    writeFiles(new Map([[file, Buffer.from(text)]]));
    return { file: shown, storyId };
  } catch (error) {
    return { error: `${shown}: ${messageOf(error).replace(/^([^]*?)\.? \((\d+):\d+\)$/, 'line $2: $1.')}` };
  }
}

function withEdits(
  source: Source,
  request: SaveRequest,
  surroundings: Survey,
  exportName?: string,
): { source: Source; storyId: string } {
  const [component, story] = request.storyId.split('--');
  const exported = exportedNames(source);
  const local = [...exported].find(([name]) =>
    exportName === undefined ? idOf(name) === story : name === exportName,
  )?.[1];
  if (local === undefined) throw new SaveError('the story is not declared in this file.');
  if (request.name === undefined)
    return {
      source: writeTargets(source, { story: local }, request, surroundings),
      storyId: request.storyId,
    };
  const copy = copyNamed(source, request.name);
  const { name } = copy;
  if ([...exported.keys()].some((other) => idOf(other) === idOf(name)))
    throw new SaveError(`it already has a story named ${name}.`);
  return {
    source: writeTargets(source, { story: local, copy }, request, surroundings),
    storyId: `${component}--${idOf(name)}`,
  };
}
