import { STORY_RENDER_PHASE_CHANGED } from 'storybook/internal/core-events';
import { addons } from 'storybook/internal/preview-api';

export const plays = {
  /** That of the story on screen. A render that it causes goes through the other phases, and does not end it. */
  isUnderWay: false,
  /** With those of renders that were given up, which go on clicking and typing. */
  running: 0,
};

const PATIENCE_MS = 3000;

/** Keeps `plays` up to date, and tells when one begins or ends. */
export function followPlays(listener: () => void): void {
  addons.getChannel().on(STORY_RENDER_PHASE_CHANGED, ({ newPhase }: { newPhase: string }) => {
    const begins = newPhase === 'playing';
    const ends = newPhase === 'played' || newPhase === 'errored';
    plays.running = Math.max(plays.running + Number(begins) - Number(ends), 0);
    if (begins || ends || newPhase === 'aborted' || newPhase === 'preparing') plays.isUnderWay = begins;
    if (begins || ends) listener();
  });
}

/** For a change that a `play` would write over. One that takes long is not waited for. */
export async function afterPlays(): Promise<void> {
  for (const end = performance.now() + PATIENCE_MS; plays.running > 0 && performance.now() < end;)
    await new Promise((resolve) => setTimeout(resolve, 50));
}
