import { whenLoaded } from '../reference/registry.ts';
import { restoreEdits } from './edits/loader.ts';
import { offerRecord } from './record.ts';
import type { Session } from './session.ts';
import { sessionFor } from './sessions.ts';
import type { Context } from './storybook/internals.ts';
import { watchPreparation } from './storybook/preparation.ts';

// What the annotations of every renderer share.

/** Nothing for a story that has the addon off. */
export function beginSession(context: Context): Session | undefined {
  const session = context.parameters.uniformProps?.disable ? undefined : sessionFor(context);
  offerRecord(context, session);
  return session;
}

/** A story renders without its types, unless a test of it would then end otherwise. */
async function typesForTests({ parameters, component, playFunction }: Context): Promise<void> {
  const { disable, bind, plugins, reference } = parameters.uniformProps ?? {};
  if (disable || reference) return;
  const playsByTypes = playFunction && (bind === 'auto' || plugins);
  if (playsByTypes || globalThis.navigator?.userAgent.includes('StorybookTestRunner'))
    await whenLoaded(component);
}

export const LOADERS = [typesForTests, watchPreparation, restoreEdits];
