import { STORY_ARGS_UPDATED, STORY_RENDER_PHASE_CHANGED } from 'storybook/internal/core-events';
import { addons } from 'storybook/internal/preview-api';
import { TO_MANAGER, TO_PREVIEW } from '../../channel/events.ts';
import type { Envelope } from '../../channel/messages.ts';

export function sendToPanel(envelope: Envelope): void {
  addons.getChannel().emit(TO_MANAGER, envelope);
}

export function onPanelMessage(listener: (envelope: Envelope) => void): void {
  addons.getChannel().on(TO_PREVIEW, listener);
}

export function onArgsUpdated(listener: (storyId: string) => void): void {
  addons.getChannel().on(STORY_ARGS_UPDATED, ({ storyId }: { storyId: string }) => listener(storyId));
}

/** A render that `play` itself causes goes through the other phases, and does not end it. */
export function onPlay(listener: (isUnderWay: boolean) => void): void {
  addons.getChannel().on(STORY_RENDER_PHASE_CHANGED, ({ newPhase }: { newPhase: string }) => {
    if (/^(?:playing|played|errored|aborted|preparing)$/.test(newPhase)) listener(newPhase === 'playing');
  });
}
