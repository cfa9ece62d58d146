import { STORY_ARGS_UPDATED } from 'storybook/internal/core-events';
import { addons } from 'storybook/internal/preview-api';
import { SAVE_REQUEST, SAVE_RESPONSE, TO_MANAGER, TO_PREVIEW } from '../../channel/events.ts';
import type { Envelope } from '../../channel/messages.ts';
import type { SaveEnvelope, SaveResult } from '../../channel/save.ts';

const PATIENCE_MS = 20_000;

export function sendToPanel(envelope: Envelope): void {
  addons.getChannel().emit(TO_MANAGER, envelope);
}

export function onPanelMessage(listener: (envelope: Envelope) => void): void {
  addons.getChannel().on(TO_PREVIEW, listener);
}

export function onArgsUpdated(listener: (storyId: string) => void): void {
  addons.getChannel().on(STORY_ARGS_UPDATED, ({ storyId }: { storyId: string }) => listener(storyId));
}

/** Asks the dev server that this preview belongs to. All its pages hear the answer. */
export function askServerToSave({ id, body }: SaveEnvelope): Promise<SaveResult> {
  const channel = addons.getChannel();
  return new Promise((resolve) => {
    const timer = setTimeout(() => finish({ error: 'The dev server did not answer.' }), PATIENCE_MS);
    const listener = (response: SaveEnvelope): void => {
      if (response.id === id) finish(JSON.parse(response.body) as SaveResult);
    };
    function finish(result: SaveResult): void {
      clearTimeout(timer);
      channel.off(SAVE_RESPONSE, listener);
      resolve(result);
    }
    channel.on(SAVE_RESPONSE, listener);
    channel.emit(SAVE_REQUEST, { id, body } satisfies SaveEnvelope);
  });
}
