import { afterEach, expect } from 'vitest';
import { commands } from 'vitest/browser';
import { RECORDER_KEY, SEARCH_KEY, type SearchReport } from '../channel/messages.ts';
import { explain } from './explain.ts';
import { explainFailures } from './failures.ts';
import type { Verdict } from './snapshots.ts';

const { uniformPropsCheck } = commands as unknown as {
  uniformPropsCheck(wire: string, storyId: string): Promise<Verdict>;
};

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
  if (!wire) return;
  const { outcomes, invalid, isSearched } = await uniformPropsCheck(wire, storyId);
  if (invalid) throw new Error(invalid);
  for (const outcome of outcomes)
    if (outcome.status === 'unmatched') expect(outcome.actual, explain(outcome)).toBe(outcome.stored);
  const id = story?.id ?? storyId;
  // A `Story.test()` has its story's args, which have been searched.
  for (const canvas of isSearched && id === storyId ? [...document.body.children] : []) {
    const report = await (
      Reflect.get(canvas, SEARCH_KEY) as ((wanted: string) => Promise<SearchReport>) | undefined
    )?.(id);
    const { env } = import.meta as { env?: Record<string, string> };
    const failures = explainFailures(id, report, env?.__STORYBOOK_URL__ || 'http://localhost:6006');
    if (failures) throw new Error(failures);
  }
});
