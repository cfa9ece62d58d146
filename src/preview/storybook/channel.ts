import { STORY_ARGS_UPDATED } from 'storybook/internal/core-events';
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
