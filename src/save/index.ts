import { isUtf8 } from 'node:buffer';
import { accessSync, constants, readFileSync } from 'node:fs';
import path from 'node:path';
import { sanitize, storyNameFromExport } from 'storybook/internal/csf';
import type { SaveRequest, SaveResult } from '../channel/save.ts';
import { decode } from '../channel/wire.ts';
import { writeFiles } from '../export/write-files.ts';
import { toPosix } from '../extract/project/paths.ts';
import type { Pass } from '../plugin/pass.ts';
import { Printer } from '../reference/code.ts';
import { Refusal, Source } from '../syntax/source.ts';
import { exportedNames } from '../syntax/story.ts';
import { copyStory, exportNameFor } from './copy-story.ts';
import { EnumNames } from './enums.ts';
import { writeArgs } from './story-args.ts';
import { survey, type Survey } from './survey.ts';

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
    if (!file) throw new Refusal('it is not in Storybook’s index.');
    shown = path.relative('.', file).replaceAll(path.sep, '/');
    if (isTest)
      throw new Refusal(
        'this is a test of a story, and has no args of its own. Open the story to save edits.',
      );
    accessSync(file, constants.W_OK);
    // Before the file is read, so that nothing is awaited between that and the write.
    const surroundings = await survey(pass, toPosix(file), request);
    const bytes = readFileSync(file);
    if (!isUtf8(bytes)) throw new Refusal('it is not saved as UTF-8.');
    const { text, storyId } = withEdits(
      new Source(bytes.toString(), file),
      request,
      surroundings,
      exportName,
    );
    writeFiles(new Map([[file, Buffer.from(text)]]));
    return { file: shown, storyId };
  } catch (error) {
    return { error: `${shown}: ${error instanceof Error ? error.message : String(error)}` };
  }
}

function withEdits(
  source: Source,
  request: SaveRequest,
  surroundings: Survey,
  exportName?: string,
): { text: string; storyId: string } {
  const [component, story] = request.storyId.split('--');
  const exported = exportedNames(source);
  const local = [...exported].find(([name]) =>
    exportName === undefined ? idOf(name) === story : name === exportName,
  )?.[1];
  if (local === undefined) throw new Refusal('the story is not declared in this file.');
  if (request.name === undefined)
    return { text: writeTargets(source, local, request, surroundings).text, storyId: request.storyId };
  const name = exportNameFor(source, request.name);
  if ([...exported.keys()].some((other) => idOf(other) === idOf(name)))
    throw new Refusal(`it already has a story named ${name}.`);
  return {
    text: writeTargets(copyStory(source, local, name), name, request, surroundings).text,
    storyId: `${component}--${idOf(name)}`,
  };
}

function writeTargets(
  given: Source,
  name: string,
  { targets }: SaveRequest,
  { references, importedFiles }: Survey,
): Source {
  const printer = new Printer({ quote: given.quote, opaque: () => '() => {}' });
  const enums = new EnumNames(given, printer, importedFiles);
  const written = targets.reduce((source, { target, edits, initial }, at) => {
    const writing = { edits, initial, reference: references[at], printer, enums };
    return edits.length > 0 ? writeArgs(source, name, target.sources, writing) : source;
  }, given);
  return enums.withImports(written);
}
