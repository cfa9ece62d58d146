import type { SearchReport } from '../../channel/messages.ts';
import { toLink } from '../../edits/link.ts';
import { NO_TYPES } from '../../search/options.ts';
import { dataOf } from '../data/data-target.ts';
import { storeOf } from '../editing/store.ts';
import { elementFileOf } from '../elements/file.ts';
import { createFrame } from '../frames/frame.ts';
import { Guard } from '../frames/guard.ts';
import { Session } from '../session/session.ts';
import { isPortable } from '../storybook/context.ts';
import { failureOf, forgetTry, forgetTryOnLeaving, freezesOf, noteTry } from './freezes.ts';

/** A frame that has not begun by then never will. */
const PATIENCE_MS = 120_000;

/** Searches for props that break a story, from the edits that it has now. Never rejects. */
export function searchStory(
  session: Session,
  signal?: AbortSignal,
  onProgress?: (report: SearchReport) => void,
): Promise<SearchReport> {
  const { context } = session.story;
  const frozen = freezesOf(context.id);
  let report: SearchReport = { isRunning: false, tried: 0, runs: 0, seed: 0, failures: [] };
  let change: string | undefined;
  return new Promise((resolve) => {
    const ended = new AbortController();
    const end = (more?: Partial<SearchReport>): void => {
      if (ended.signal.aborted) return;
      ended.abort();
      clearTimeout(timer);
      frame.remove();
      host.guard.end();
      forgetTry();
      resolve({
        ...report,
        failures: [...frozen.map(failureOf), ...report.failures],
        isRunning: false,
        ...more,
      });
    };
    const timer = setTimeout(end, PATIENCE_MS, { error: 'The story did not load in a frame.' });
    const [frame, host] = createFrame(context, {
      link: toLink(context.id, storeOf(session).edits) ?? '',
      search: {
        skipped: frozen.flatMap(({ paths }) => paths),
        isStopped: () => ended.signal.aborted,
        onTry(code, paths) {
          clearTimeout(timer);
          if (!ended.signal.aborted)
            noteTry({ storyId: context.id, change: (change = code), paths, tried: report.tried });
        },
        onReport(json) {
          report = JSON.parse(json) as SearchReport;
          if (!report.isRunning) end();
          else if (!ended.signal.aborted) onProgress?.(report);
        },
      },
    });
    const listen = (target: EventTarget | undefined, type: string, listener: () => void): void =>
      target?.addEventListener(type, listener, { signal: ended.signal });
    for (const one of [signal, context.abortSignal]) listen(one, 'abort', () => end({ isStopped: true }));
    forgetTryOnLeaving(ended.signal);
    // Not every browser lets a page refuse to be left.
    let loads = 0;
    listen(
      frame,
      'load',
      () => (loads += 1) > 1 && end({ isStopped: true, leaving: change ? [change] : [] }),
    );
    // A frame that is not displayed would have no layout.
    frame.style.cssText += '; position: fixed; inset: 0; opacity: 0; pointer-events: none';
    Object.assign(frame, { inert: true, title: 'Search for failures' });
    document.documentElement.append(frame);
    if (signal?.aborted) end({ isStopped: true });
  });
}

/** For a test runner. Nothing for a story that is left out, has no types, or mounts itself. */
export async function searchForTest(session: Session): Promise<SearchReport | undefined> {
  const { story } = session;
  await story.whenTyped();
  if (story.parameters.search === false || story.context.usesMount) return undefined;
  if (!story.reference && !elementFileOf(story.context) && dataOf(session).isEmpty) return undefined;
  const report = await (isPortable(story.context) ? searchInTest(session) : searchStory(session));
  return report.error === NO_TYPES ? undefined : report;
}

/** There is no Storybook for a frame to load. The test's own page is a frame that nobody sees, so that is guarded. */
async function searchInTest(session: Session): Promise<SearchReport> {
  const { searchHere } = await import('./run.ts');
  const guard = new Guard();
  guard.watch(window);
  const nothing = (): undefined => undefined;
  return searchHere(session, guard, {
    skipped: [],
    isStopped: () => false,
    onTry: nothing,
    onReport: nothing,
  }).finally(() => guard.end());
}
