import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type { StoryRecord } from '../channel/messages.ts';
import { diffReferences } from '../export/diff/index.ts';
import { DIFF_FORMATS } from '../export/diff/print.ts';
import { writeFiles } from '../export/write-files.ts';
import type { ReferenceLike } from '../reference/types.ts';
import { decode } from '../values/wire.ts';
import { readSnapshot } from './read-snapshot.ts';
import type { Run } from './run.ts';
import { referenceSnapshot, storySnapshot } from './snapshot-text.ts';
import { explainInvalid } from './validate.ts';

export interface SnapshotOptions {
  /** Where the snapshots are kept, from the working directory. Default `__snapshots__/uniform-props`. */
  directory?: string;
  /** `true` fails for a change of a component only if it may break a caller. */
  breakingOnly?: boolean;
  /** `true` records each story's rendered markup too. */
  markup?: boolean;
  /** `true` fails a story whose args do not fit its Reference. */
  validate?: boolean;
  /** `true` searches each story for props that break it, and fails it for a finding. */
  search?: boolean;
}

/** The runner's own setting: `all` under `-u`, `none` under `--ci`. */
export type UpdateMode = 'all' | 'new' | 'none';

export interface SnapshotResult {
  file: string;
  status: 'matched' | 'added' | 'updated' | 'unmatched';
  stored: string;
  actual: string;
  /** Why the story fails for it. Absent where another story of the run already has. */
  failure?: string;
  /** The failure says all, so the lines that differ need not be shown. */
  isExplained?: boolean;
}

export interface Verdict {
  outcomes: SnapshotResult[];
  /** Why the args do not fit, if they were to be validated. */
  invalid?: string;
  /** The story is to be searched too. */
  isSearched?: boolean;
}

const TYPES = {
  directory: 'string',
  breakingOnly: 'boolean',
  markup: 'boolean',
  validate: 'boolean',
  search: 'boolean',
};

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

export const directoryOf = ({ directory = '__snapshots__/uniform-props' }: SnapshotOptions): string =>
  directory;

const ACCEPT = 'To accept the change, run again with -u.';

/**
 * Holds a story against its snapshots. A file for each story and each component means that shards,
 * filters and both runners agree on them, wherever the runner keeps its test files.
 */
export function checkStory(
  wire: string,
  options: SnapshotOptions,
  mode: UpdateMode,
  { id, run }: { id?: string; run?: Run } = {},
): Verdict {
  const record = { ...decode<StoryRecord>(wire), ...(id && { storyId: id }) };
  const { reference, isOwnReference, storyId, wants = {} } = record;
  const invalid = options.validate ? explainInvalid(record) : undefined;
  if (invalid) return { outcomes: [], invalid };
  const fileOf = (kind: string, name: string): string =>
    path.join(directoryOf(options), kind, `${safe(name)}.snap`);
  const outcomes: SnapshotResult[] = [];
  if (reference && !isOwnReference) {
    const file = fileOf('components', reference.canonical ?? reference.title);
    const outcome = inWordsOfDiff(settle(file, referenceSnapshot(reference), mode), reference, options);
    const isReported = outcome.failure && run && !run.claim(file + outcome.actual, storyId);
    outcomes.push(isReported ? { ...outcome, failure: undefined } : outcome);
  }
  const file = fileOf('stories', storyId);
  const { text, isEmpty } = storySnapshot(record, wants.markup ?? options.markup ?? false);
  // A story that has come to hold nothing fails first, and the update leaves its file obsolete.
  const isWanted = wants.snapshot !== false && (!isEmpty || (existsSync(file) && mode !== 'all'));
  if (isWanted) outcomes.push(settle(file, text, mode));
  run?.note({ story: storyId, files: outcomes.map((outcome) => outcome.file), isUpdating: mode === 'all' });
  return { outcomes };
}

function inWordsOfDiff(
  outcome: SnapshotResult,
  reference: ReferenceLike,
  { breakingOnly }: SnapshotOptions,
): SnapshotResult {
  const { file, stored, actual, status } = outcome;
  if (status !== 'unmatched' || stored === '') return outcome;
  const { title, context } = reference;
  // An outline can only be held against an outline.
  const current = stored.includes(' @outline ') ? readSnapshot(actual) : reference;
  const changes = diffReferences([readSnapshot(stored)], [current]).filter(({ kind }) => kind !== 'skipped');
  if (breakingOnly && !changes.some(({ breaking }) => breaking))
    return { file, stored, actual, status: 'matched' };
  const place = context ? ` (${context.fileName}${context.line ? `:${context.line}` : ''})` : '';
  const words =
    changes.length > 0
      ? DIFF_FORMATS.text(changes)
      : 'Only comments, names or the order differ, or how far a type is followed.\n';
  return {
    ...outcome,
    failure: `${title}${place} does not match its snapshot ${file}.\n\n${words}\n${ACCEPT}`,
    isExplained: changes.length > 0,
  };
}

const safe = (name: string): string =>
  name
    .replace(/^(?:\.\.\/)+/, '')
    .replaceAll('#', '.')
    .replace(/[^\p{L}\p{N}._-]/gu, '-');

/** The same facts under the number of an earlier format are no change. */
const withoutHeader = (text: string): string => text.replace(/^# uniform-props snapshot, format [12]\n/, '');

function settle(file: string, actual: string, mode: UpdateMode): SnapshotResult {
  const exists = existsSync(file);
  const stored = exists ? new TextDecoder().decode(readFileSync(file)).replaceAll('\r\n', '\n') : '';
  const texts = { file, stored, actual };
  if (stored !== actual && (mode === 'all' || (mode === 'new' && !exists))) {
    writeFiles(new Map([[file, () => [actual]]]));
    return { ...texts, status: exists ? 'updated' : 'added' };
  }
  if (withoutHeader(stored) === withoutHeader(actual)) return { ...texts, status: 'matched' };
  const failure = exists
    ? `The snapshot ${file} does not match. ${ACCEPT}`
    : `The snapshot ${file} is missing, and none is written in CI.`;
  return { ...texts, status: 'unmatched', failure };
}
