import { RECORDER_KEY, SEARCH_KEY, type SearchReport } from '../channel/messages.ts';
import { explain } from './explain.ts';
import { explainFailures } from './failures.ts';
import {
  checkOptions,
  checkStory,
  type Outcome,
  type SnapshotOptions,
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
    getState(): { snapshotState: Record<Outcome['status'], number> & { _updateSnapshot: UpdateMode } };
  };
}

/** A `.storybook/test-runner.ts` config that also takes the snapshots, after its own `postVisit`. */
export function withUniformSnapshots<Config extends object = object>(
  config?: Config & Hooks,
  options: SnapshotOptions = {},
): Config & { postVisit(page: Page, visit: Visit): Promise<void> } {
  checkOptions(options);
  const postVisit = async (page: Page, visit: Visit): Promise<void> => {
    // Read first, because the user's hook may click around.
    const wire = visit.hasFailure
      ? undefined
      : await page.evaluate(askCanvas<string>, [RECORDER_KEY, visit.id]);
    await (config?.postVisit ?? config?.postRender)?.call(config, page, visit);
    if (wire === undefined) return;
    assertSnapshots(wire, options);
    const report = options.search
      ? await page.evaluate(askCanvas<Promise<SearchReport>>, [SEARCH_KEY, visit.id])
      : undefined;
    const failures =
      report && explainFailures(visit.id, report, process.env.REFERENCE_URL || new URL('.', page.url()).href);
    if (failures) throw new Error(failures);
  };
  return { ...(config as Config), ...(!config?.postVisit && { postRender: undefined }), postVisit };
}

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

function assertSnapshots(wire: string, options: SnapshotOptions): void {
  const { expect } = globalThis as unknown as Jest;
  const { snapshotState } = expect.getState();
  const { outcomes, invalid } = checkStory(wire, options, snapshotState._updateSnapshot);
  if (invalid) throw new Error(invalid);
  const failures = outcomes.flatMap((outcome) => {
    snapshotState[outcome.status] += 1;
    try {
      if (outcome.status === 'unmatched') expect(outcome.actual).toBe(outcome.stored);
      return [];
    } catch (error) {
      return [`${explain(outcome)}\n${(error as Error).message.replace(/^.*\n/, '')}`];
    }
  });
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
}
