import { readFileSync, statSync } from 'node:fs';
import { tagWarnings } from '../docs/tag-warnings.ts';
import { buildComponents, type FileResult } from './components.ts';
import { failedReading, type Extras, type Reading } from './engine.ts';
import { LIMITS } from './limits.ts';
import type { Settings } from '../options.ts';
import { projectPath } from '../project/paths.ts';
import { decodeText, undecodableLine } from '../project/text.ts';
import { EngineUnavailable, messageOf, type Warning } from '../project/warnings.ts';
import type { Router } from '../router.ts';

/** One file, from its text to its References. Whatever goes wrong is one of its warnings. */
export async function readFile(
  router: Router,
  file: string,
  settings: Settings,
  extras?: Extras,
): Promise<FileResult> {
  const { drafts, forwards, warnings, refusal } = await readDrafts(router, file, settings, extras);
  const components = buildComponents(drafts, file, settings.root);
  const faults = await Promise.all(components.map(({ reference }) => tagWarnings(reference)));
  return { components, forwards, warnings: [...warnings, ...faults.flat()], refusal };
}

async function readDrafts(
  router: Router,
  file: string,
  { root, source }: Settings,
  extras?: Extras,
): Promise<Reading> {
  const name = projectPath(root, file);
  try {
    if (statSync(file).size > LIMITS.fileBytes) {
      return failedReading({
        file: name,
        message: `Not read: larger than ${LIMITS.fileBytes / 2 ** 20} MB.`,
      });
    }
    const bytes = readFileSync(file);
    const text = decodeText(bytes);
    const read = await router.read(file, text, extras);
    const reading = { ...read, warnings: [...read.warnings, ...encodingWarnings(bytes, name)] };
    return source && reading.drafts.length > 0 ? await addSource(reading, file, text, name) : reading;
  } catch (error) {
    const message = `Not read: ${messageOf(error).replaceAll(`${root}/`, '')}`;
    return failedReading(
      { file: error instanceof EngineUnavailable ? 'package.json' : name, message },
      'syscall' in Object(error) ? 'file' : 'engine',
    );
  }
}

function encodingWarnings(bytes: Uint8Array, file: string): Warning[] {
  const line = undecodableLine(bytes);
  return line
    ? [{ file, line, message: 'Not UTF-8, so some letters are lost. Save the file as UTF-8.' }]
    : [];
}

async function addSource(reading: Reading, file: string, text: string, name: string): Promise<Reading> {
  const { withSource } = await import('../react-docgen/source.ts');
  try {
    return { ...reading, drafts: withSource(reading.drafts, file, text) };
  } catch (error) {
    const message = `The source is left out: ${messageOf(error).replace(`${file}: `, '')}`;
    return { ...reading, warnings: [...reading.warnings, { file: name, message }] };
  }
}
