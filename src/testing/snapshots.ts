import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { StoryRecord } from '../channel/messages.ts';
import { decode } from '../values/wire.ts';
import { writeFiles } from '../export/write-files.ts';
import { problemsOf } from '../rules/index.ts';
import { referenceSnapshot, storySnapshot } from './snapshot-text.ts';

export interface SnapshotOptions {
  /** Where the snapshots are kept, from the working directory. Default `__snapshots__/uniform-props`. */
  directory?: string;
  /** `true` records each story's rendered markup too. */
  markup?: boolean;
  /** `true` fails a story whose args do not fit its Reference. */
  validate?: boolean;
  /** `true` searches each story for props that break it, and fails it for a finding. */
  search?: boolean;
}

/** The runner's own setting: `all` under `-u`, `none` under `--ci`. */
export type UpdateMode = 'all' | 'new' | 'none';

export interface Outcome {
  file: string;
  status: 'matched' | 'added' | 'updated' | 'unmatched';
  stored: string;
  actual: string;
}

export interface Verdict {
  outcomes: Outcome[];
  /** Why the args do not fit, if they were to be validated. */
  invalid?: string;
  /** The story is to be searched too. */
  isSearched?: boolean;
}

const TYPES = { directory: 'string', markup: 'boolean', validate: 'boolean', search: 'boolean' };

export function checkOptions(options: SnapshotOptions): void {
  for (const [name, value] of Object.entries(options)) {
    const expected = TYPES[name as keyof typeof TYPES];
    if (!expected)
      throw new TypeError(
        `uniform-props: unknown snapshot option "${name}". The options are ${Object.keys(TYPES).join(', ')}.`,
      );
    if (value !== undefined && typeof value !== expected)
      throw new TypeError(`uniform-props: snapshot option "${name}" must be a ${expected}.`);
  }
}

/**
 * Holds a story against its snapshots. A file for each story and each component means that shards,
 * filters and both runners agree on them, wherever the runner keeps its test files.
 */
export function checkStory(wire: string, options: SnapshotOptions, mode: UpdateMode, id?: string): Verdict {
  const record = { ...decode<StoryRecord>(wire), ...(id && { storyId: id }) };
  const { reference, argsReference = reference, isOwnReference, storyId, values, mapped, supplied } = record;
  const problems =
    options.validate && argsReference ? problemsOf(argsReference, values, { skipped: mapped, supplied }) : [];
  if (problems.length > 0) {
    const lines = problems.map(({ path: at, message }) => `  ${at.join('.') || 'props'}: ${message}`);
    return {
      outcomes: [],
      invalid: `The args of ${storyId} do not fit ${argsReference?.title}:\n${lines.join('\n')}`,
    };
  }
  const { directory = '__snapshots__/uniform-props', markup = false } = options;
  const fileOf = (kind: string, name: string): string => path.join(directory, kind, `${safe(name)}.snap`);
  const component =
    reference && !isOwnReference
      ? [
          settle(
            fileOf('components', reference.canonical ?? reference.title),
            referenceSnapshot(reference),
            mode,
          ),
        ]
      : [];
  return {
    outcomes: [...component, settle(fileOf('stories', storyId), storySnapshot(record, markup), mode)],
  };
}

const safe = (name: string): string =>
  name
    .replace(/^(?:\.\.\/)+/, '')
    .replaceAll('#', '.')
    .replace(/[^\p{L}\p{N}._-]/gu, '-');

function settle(
  file: string,
  actual: string,
  mode: UpdateMode,
  saysTheSame?: (stored: string) => boolean,
): Outcome {
  const exists = existsSync(file);
  const stored = exists
    ? readFileSync(file, 'utf8')
        .replace(/^\uFEFF/, '')
        .replaceAll('\r\n', '\n')
    : '';
  const mayWrite = mode === 'all' || (mode === 'new' && !exists);
  if (stored === actual || !mayWrite) {
    const isMatch = stored === actual || (exists && saysTheSame?.(stored));
    return { file, stored, actual, status: isMatch ? 'matched' : 'unmatched' };
  }
  writeFiles(new Map([[file, () => [actual]]]));
  return { file, stored, actual, status: exists ? 'updated' : 'added' };
}
