import { existsSync } from 'node:fs';
import path from 'node:path';
import { skipped, unknown, type Assessment, type LocatedChange } from '../export/diff/change.ts';
import { diffReferences } from '../export/diff/index.ts';
import { Extractor, type ExportResult } from '../extract/extractor.ts';
import type { Settings } from '../extract/options.ts';
import { findEntries } from '../extract/project/files.ts';
import { projectPath, toPosix } from '../extract/project/paths.ts';
import { UsageError } from '../extract/project/warnings.ts';
import { createDocument } from '../reference/document.ts';
import type { Reference } from '../reference/types.ts';
import { Checkout } from './checkout.ts';
import { settingsOf, type ExtractionFlags, type StoryFlags } from './flags.ts';
import { runExtraction, selectionOf, statusOf } from './run-extraction.ts';

/** One version of the project. */
interface Side extends ExportResult {
  selection: Reference[];
  dependencies: Set<string>;
}

/** What has changed in the work tree since a ref, and the status of reading the work tree. */
export async function diffAgainst(
  ref: string,
  given: string[],
  flags: ExtractionFlags & StoryFlags,
): Promise<{ findings: LocatedChange[]; status: number }> {
  const settings = await settingsOf(flags);
  const { root } = settings;
  const checkout = new Checkout(ref, root);
  const moved = (file: string): string =>
    path.isAbsolute(file) && checkout.isInRepository(toPosix(file)) ? checkout.copyOf(file) : file;
  const tsconfig = settings.tsconfig && moved(settings.tsconfig);
  const former: Settings = {
    ...settings,
    root: checkout.copyOf(root),
    tsconfig: tsconfig && existsSync(tsconfig) ? tsconfig : undefined,
    alias: Object.fromEntries(
      Object.entries(settings.alias).map(([prefix, target]) => [prefix, moved(target)]),
    ),
    copyOf: root,
  };

  // An entry may have come or gone, but one that neither side has is a mistake.
  const entries = given.length > 0 ? given : ['.'];
  const faults = await Promise.all(
    entries.map((entry) => Promise.all([faultOf(entry, settings), faultOf(moved(entry), former)])),
  );
  const [fault] = faults.find((pair) => pair.every(Boolean)) ?? [];
  if (fault) throw fault;
  const entriesOf = (side: number): string[] => entries.filter((_, index) => !faults[index]?.[side]);

  const after = await read(settings, entriesOf(0), flags, '');
  const unversioned = checkout.addUnversioned(after.dependencies).map((file) => projectPath(root, file));
  const stories = [flags.stories ?? '.'].flat().map(moved);
  const before = await read(former, entriesOf(1).map(moved), { ...flags, stories }, `at ${ref}, `);

  const refusals = [
    ...[...after.refusals].map(([file, { message }]) => [file, message] as const),
    ...[...before.refusals].map(([file, { message }]) => [file, `at ${ref}, ${message}`] as const),
  ];
  // A component is compared if it has a story on either side, so that one which loses its story is not "removed".
  const selection = [...before.selection, ...after.selection];
  if (selection.length === 0 && refusals.length === 0)
    throw new UsageError(
      `There is no component${flags.onlyWithStory ? ' with a story' : ''} in ${entries.join(', ')} to compare.`,
    );
  const has = ({ document }: Side, id: string): boolean =>
    document.references.some(({ canonical }) => canonical === id);
  const isKept = ({ canonical, title }: Reference, other: Side): boolean =>
    selection.some((one) => one.canonical === canonical) ||
    (other.selection.some((one) => one.title === title) && !has(other, canonical));
  const comparable = ({ document }: Side, other: Side): Reference[] =>
    document.references.filter(
      (reference) =>
        isKept(reference, other) &&
        !refusals.some(([file]) => `${reference.context.fileName}/`.startsWith(`${file}/`)),
    );
  const ofFile = (file: string, verdict: Assessment): LocatedChange => ({
    component: file,
    canonical: file,
    path: '',
    ...verdict,
  });
  return {
    findings: [
      ...diffReferences(comparable(before, after), comparable(after, before)),
      ...refusals.map(([file, message]) => ofFile(file, unknown('was not read', message))),
      ...unversioned.map((file) => ofFile(file, skipped("not in git, so both sides have today's"))),
    ],
    status: statusOf(after, flags.strict),
  };
}

function faultOf(entry: string, settings: Settings): Promise<UsageError | undefined> {
  return findEntries([entry], settings).then(
    () => undefined,
    (error: unknown) => (error instanceof UsageError ? error : Promise.reject(error)),
  );
}

async function read(settings: Settings, entries: string[], flags: StoryFlags, prefix: string): Promise<Side> {
  const extractor = new Extractor(settings);
  try {
    const exported =
      entries.length > 0
        ? await runExtraction(extractor, entries, prefix)
        : { document: createDocument([]), warnings: [], refusals: new Map() };
    const selection = await selectionOf(extractor, exported.document.references, {
      ...flags,
      mayLackStories: true,
    });
    return { ...exported, selection, dependencies: extractor.dependencies() };
  } finally {
    await extractor.close();
  }
}
