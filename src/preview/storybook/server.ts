import { addons } from 'storybook/internal/preview-api';
import { SAVE_REQUEST, SAVE_RESPONSE } from '../../channel/events.ts';
import type { SaveEnvelope, SaveResult } from '../../channel/save.ts';

const PATIENCE_MS = 20_000;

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
