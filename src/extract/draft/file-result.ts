import { readFileSync, statSync } from 'node:fs';
import { tagWarnings } from '../docs/tag-warnings.ts';
import { projectPath } from '../project/paths.ts';
import { decodeText, undecodableLine } from '../project/text.ts';
import { EngineUnavailable, firstLineOf, type Warning } from '../project/warnings.ts';
import { buildComponents, type FileResult } from './components.ts';
import { failedReading, type Reading } from './engine.ts';
import { LIMITS } from './limits.ts';

type Read = (text: string) => Promise<Reading>;

/** One file, from its text to its References. Whatever goes wrong is one of its warnings. */
export async function readFile(file: string, root: string, read: Read): Promise<FileResult> {
  const { drafts, forwards, warnings, refusal } = await readDrafts(file, root, read);
  const components = buildComponents(drafts, file, root);
  const faults = await Promise.all(components.map(({ reference }) => tagWarnings(reference)));
  return { components, forwards, warnings: [...warnings, ...faults.flat()], refusal };
}

async function readDrafts(file: string, root: string, read: Read): Promise<Reading> {
  const name = projectPath(root, file);
  try {
    if (statSync(file).size > LIMITS.fileBytes) {
      return failedReading({
        file: name,
        message: `Not read: larger than ${LIMITS.fileBytes / 2 ** 20} MB.`,
      });
    }
    const bytes = readFileSync(file);
    const reading = await read(decodeText(bytes));
    return { ...reading, warnings: [...reading.warnings, ...encodingWarnings(bytes, name)] };
  } catch (error) {
    const message = `Not read: ${firstLineOf(error).replaceAll(`${root}/`, '')}`;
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
