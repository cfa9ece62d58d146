import {
  STORY_ARGS_UPDATED,
  STORY_ERRORED,
  STORY_RENDER_PHASE_CHANGED,
  STORY_THREW_EXCEPTION,
} from 'storybook/internal/core-events';
import { addons } from 'storybook/internal/preview-api';
import { TO_MANAGER, TO_PREVIEW } from '../../channel/events.ts';
import type { Envelope } from '../../channel/messages.ts';
import { messageOf } from '../../values/errors.ts';

export function sendToPanel(envelope: Envelope): void {
  addons.getChannel().emit(TO_MANAGER, envelope);
}

export function onPanelMessage(listener: (envelope: Envelope) => void): void {
  addons.getChannel().on(TO_PREVIEW, listener);
}

export function onArgsUpdated(listener: (storyId: string) => void): void {
  addons.getChannel().on(STORY_ARGS_UPDATED, ({ storyId }: { storyId: string }) => listener(storyId));
}

/** Nothing leaves this preview from now on. */
export function cutChannel(): void {
  Reflect.set(addons.getChannel(), 'transports', []);
}

const ACTION = 'storybook/actions/action-event';

export const onAction = (listener: (event: unknown) => void): void =>
  addons.getChannel().on(ACTION, listener);

export const sendAction = (event: unknown): void => addons.getChannel().emit(ACTION, event);

/** Just before Storybook runs the effects of its own hooks. */
export function onStoryEffects(listener: () => void): void {
  addons
    .getChannel()
    .on(
      STORY_RENDER_PHASE_CHANGED,
      ({ newPhase }: { newPhase: string }) => newPhase === 'completed' && listener(),
    );
}

export function onStoryError(listener: (message: string) => void): void {
  for (const event of [STORY_THREW_EXCEPTION, STORY_ERRORED])
    addons
      .getChannel()
      .on(event, ({ message, title }: { message?: string; title?: string }) =>
        listener(message ?? title ?? ''),
      );
}

/** What Storybook's own stores throw in a preview that has no manager. */
export const isOfStorybook = (error: unknown): boolean => messageOf(error).includes('UniversalStore');
