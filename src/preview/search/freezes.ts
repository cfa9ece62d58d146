import { ADDON_ID } from '../../channel/events.ts';
import type { Failure, SearchReport } from '../../channel/messages.ts';

// A frame shares its page's thread, so a try that never ends takes the tab with it. It is noted before it is rendered.

interface Try {
  storyId: string;
  /** As code. */
  change: string;
  paths: string[];
  tried: number;
}

const TRYING = `${ADDON_ID}/trying`;
const FROZEN = `${ADDON_ID}/frozen`;
/** A page that does nothing else for so long is frozen. */
const LONGEST_TRY_MS = 1500;

/** A frozen tab is more often closed than reloaded, so this is in the storage that outlasts it. */
export const noteTry = (one: Try): void => localStorage.setItem(TRYING, JSON.stringify(one));

export const forgetTry = (): void => localStorage.removeItem(TRYING);

/** Forgets the try when the page is left, unless that try has held it up. A browser may stop a script, and then reload. */
export function forgetTryOnLeaving(signal: AbortSignal): void {
  let beat: number = performance.now();
  let stalled: string | undefined;
  const check = (): void => {
    if (performance.now() - beat > LONGEST_TRY_MS) stalled = localStorage.getItem(TRYING) ?? undefined;
    beat = performance.now();
  };
  const timer = setInterval(check, LONGEST_TRY_MS / 5);
  signal.addEventListener('abort', () => clearInterval(timer));
  window.addEventListener(
    'pagehide',
    () => (check(), stalled === localStorage.getItem(TRYING) || forgetTry()),
    { signal },
  );
}

const allFreezes = (): Try[] => JSON.parse(sessionStorage.getItem(FROZEN) ?? '[]') as Try[];

/** The tries of a story that have frozen this tab. */
export const freezesOf = (storyId: string): Try[] => allFreezes().filter((one) => one.storyId === storyId);

export const failureOf = ({ change }: Try): Failure => ({ change, message: 'It froze the tab.' });

/** What is left of a story's last search, if that has frozen its tab. */
export async function reportOfFreeze(storyId: string): Promise<SearchReport | undefined> {
  const text = localStorage.getItem(TRYING);
  const last = JSON.parse(text ?? 'null') as Try | null;
  if (last?.storyId !== storyId) return undefined;
  // A search in another tab goes on.
  await new Promise((resolve) => setTimeout(resolve, LONGEST_TRY_MS));
  if (localStorage.getItem(TRYING) !== text) return undefined;
  forgetTry();
  sessionStorage.setItem(FROZEN, JSON.stringify([...allFreezes(), last]));
  return {
    isRunning: false,
    isStopped: true,
    tried: last.tried + 1,
    runs: 0,
    seed: 0,
    failures: freezesOf(storyId).map(failureOf),
  };
}
