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

const [TRYING, FROZEN] = [`${ADDON_ID}/trying`, `${ADDON_ID}/frozen`];
/** A search in another tab has gone on by then. */
const LONGEST_TRY_MS = 1500;

/** A frozen tab is more often closed than reloaded, so this is in the storage that outlasts it. */
export const noteTry = (one: Try): void => localStorage.setItem(TRYING, JSON.stringify(one));

export const forgetTry = (): void => localStorage.removeItem(TRYING);

const allFreezes = (): Try[] => JSON.parse(sessionStorage.getItem(FROZEN) ?? '[]') as Try[];

/** The tries of a story that have frozen this tab. */
export const freezesOf = (storyId: string): Try[] => allFreezes().filter((one) => one.storyId === storyId);

export const failureOf = ({ change }: Try): Failure => ({ change, message: 'It froze the tab.' });

/** What is left of a story's last search, if that has frozen its tab. */
export async function reportOfFreeze(storyId: string): Promise<SearchReport | undefined> {
  const text = localStorage.getItem(TRYING);
  const last = JSON.parse(text ?? 'null') as Try | null;
  if (last?.storyId !== storyId) return undefined;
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
