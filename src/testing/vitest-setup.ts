import { afterEach, beforeAll } from 'vitest';
import { commands } from 'vitest/browser';
import { RECORDER_KEY, SEARCH_KEY, type SearchReport } from '../channel/messages.ts';
import { addAnnotations, hasOurs, type Lists } from '../preview/factories.ts';
import { explainFailures, plainError } from './failures.ts';
import type { Verdict } from './snapshots.ts';

const { uniformPropsCheck } = commands as unknown as {
  uniformPropsCheck(wire: string | null, storyId: string): Promise<Verdict>;
};

// Where a setup file calls `setProjectAnnotations`, Storybook applies no addon by itself.
beforeAll(async () => {
  const project = Reflect.get(globalThis, 'globalProjectAnnotations') as unknown as Lists | undefined;
  if (project && !hasOurs(project))
    addAnnotations(project, await import('storybook-addon-uniform-props/preview'));
});

afterEach(async (context) => {
  const { task, story } = context as typeof context & { story?: { id: string } };
  const { storyId } = task.meta as { storyId?: string };
  if (!storyId || task.result?.state !== 'pass') return;
  const readers = [...document.body.children].map(
    (canvas) =>
      (canvas as unknown as Record<string, ((id: string) => string | undefined) | undefined>)[RECORDER_KEY],
  );
  if (!readers.some(Boolean))
    throw new Error('uniform-props has no record of this story. Is the addon listed in .storybook/main.ts?');
  // A `Story.test()` has an id of its own, and is rendered under its story's.
  const wire = readers.map((read) => read?.(story?.id ?? storyId)).find(Boolean);
  const { outcomes, invalid, isSearched } = await uniformPropsCheck(wire ?? null, storyId);
  if (invalid) throw plainError(invalid);
  const failed = outcomes.filter(({ failure }) => failure);
  const shown = failed.findLast(({ isExplained }) => !isExplained);
  if (failed.length > 0)
    throw plainError(
      failed.map(({ failure }) => failure).join('\n\n'),
      shown && { actual: shown.actual, expected: shown.stored },
    );
  const id = story?.id ?? storyId;
  // A `Story.test()` has its story's args, which have been searched.
  for (const canvas of isSearched && id === storyId ? [...document.body.children] : []) {
    const report = await (
      Reflect.get(canvas, SEARCH_KEY) as ((wanted: string) => Promise<SearchReport>) | undefined
    )?.(id);
    const { env } = import.meta as { env?: Record<string, string> };
    const failures = explainFailures(id, report, env?.__STORYBOOK_URL__ || 'http://localhost:6006');
    if (failures) throw plainError(failures);
  }
});
