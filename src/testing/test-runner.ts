import { RECORDER_KEY, SEARCH_KEY, type SearchReport } from '../channel/messages.ts';
import { explainFailures, plainError } from './failures.ts';
import { settleObsolete } from './obsolete.ts';
import { Run, storiesOf, type StoryIndex } from './run.ts';
import {
  checkOptions,
  checkStory,
  directoryOf,
  type SnapshotOptions,
  type SnapshotResult,
  type UpdateMode,
} from './snapshots.ts';

export type { SnapshotOptions };

interface Page {
  evaluate<Result>(run: (argument: string[]) => Result, argument: string[]): Promise<Awaited<Result>>;
  url(): string;
}

interface Visit {
  id: string;
  hasFailure?: boolean;
}

interface Hooks {
  // oxlint-disable-next-line typescript/no-explicit-any -- the test-runner's own types, which this package does not depend on
  postVisit?(page: any, visit: any): unknown;
  /** Its older name. The test-runner refuses a config that has both. */
  postRender?: Hooks['postVisit'];
}

interface Jest {
  expect: {
    (actual: string): { toBe(expected: string): void };
    getState(): { snapshotState: Record<SnapshotResult['status'], number> & { _updateSnapshot: UpdateMode } };
  };
}

/** A `.storybook/test-runner.ts` config that also takes the snapshots, after its own `postVisit`. */
export function withUniformSnapshots<Config extends object = object>(
  config?: Config & Hooks,
  options: SnapshotOptions = {},
): Config & { postVisit(page: Page, visit: Visit): Promise<void> } {
  checkOptions(options);
  const run = currentRun(options);
  const postVisit = async (page: Page, visit: Visit): Promise<void> => {
    // Read first, because the user's hook may click around.
    const wire = visit.hasFailure
      ? undefined
      : await page.evaluate(askCanvas<string>, [RECORDER_KEY, visit.id]);
    await (config?.postVisit ?? config?.postRender)?.call(config, page, visit);
    if (run?.claim('index', visit.id)) {
      const index = await page.evaluate(fetchIndex, []);
      if (index) run.note({ index: storiesOf(index) });
    }
    if (wire === undefined) return visit.hasFailure ? undefined : run?.note({ story: visit.id });
    assertSnapshots(wire, options, run);
    const report = options.search
      ? await page.evaluate(askCanvas<Promise<SearchReport>>, [SEARCH_KEY, visit.id])
      : undefined;
    const failures =
      report && explainFailures(visit.id, report, process.env.REFERENCE_URL || new URL('.', page.url()).href);
    if (failures) throw plainError(failures);
  };
  return { ...(config as Config), ...(!config?.postVisit && { postRender: undefined }), postVisit };
}

/** The test-runner loads its config once before it starts Jest, whose processes inherit the environment. */
function currentRun(options: SnapshotOptions): Run | undefined {
  const { UNIFORM_PROPS_RUN: folder, JEST_WORKER_ID: worker } = process.env;
  if (folder) return new Run(folder);
  // While watching, a story that runs alone must not pass because another has failed earlier.
  if (worker || process.argv.some((flag) => flag.startsWith('--watch'))) return undefined;
  const run = new Run();
  process.env.UNIFORM_PROPS_RUN = run.folder;
  process.once('exit', () => {
    const report = settleObsolete(directoryOf(options), run.end());
    if (report) console.log(report);
  });
  return run;
}

/** Runs in the page. */
const fetchIndex = (): Promise<StoryIndex | undefined> =>
  fetch('./index.json').then((response) =>
    response.ok ? (response.json() as Promise<StoryIndex>) : undefined,
  );

/** Runs in the page. */
function askCanvas<Answer>([key = '', storyId = '']: string[]): Answer | undefined {
  const read = (document.getElementById('storybook-root') as Record<string, unknown> | null)?.[key] as
    ((id: string) => Answer | undefined) | undefined;
  if (!read)
    throw new Error(
      'uniform-props has no record of this story. Is the addon listed in .storybook/main.ts, and this Storybook built with it?',
    );
  return read(storyId);
}

function assertSnapshots(wire: string, options: SnapshotOptions, run?: Run): void {
  const { expect } = globalThis as unknown as Jest;
  const { snapshotState } = expect.getState();
  const { outcomes, invalid } = checkStory(wire, options, snapshotState._updateSnapshot, { run });
  if (invalid) throw plainError(invalid);
  const failures = outcomes.flatMap(({ status, failure, isExplained, actual, stored }) => {
    if (failure || status !== 'unmatched') snapshotState[status] += 1;
    try {
      if (failure && !isExplained) expect(actual).toBe(stored);
      return failure ?? [];
    } catch (error) {
      return [`${failure}\n${(error as Error).message.replace(/^.*\n/, '')}`];
    }
  });
  if (failures.length > 0) throw plainError(failures.join('\n\n'));
}
