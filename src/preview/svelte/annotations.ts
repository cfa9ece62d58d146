import * as svelte from 'svelte';
import { textMeta } from '../../reference/meta.ts';
import type { Fields } from '../../values/data.ts';
import { annotationsFor } from '../decorator/annotations.ts';
import { NEUTRAL } from '../neutral/renderer.ts';
import type { Session } from '../session/session.ts';

/** An event of `on:` reaches no prop, so a listener that the panel or a binding has added goes where Svelte looks for it. */
function withListeners({ story: { reference, context } }: Session, args: Fields): Fields {
  const added = (reference?.definitions[0]?.properties ?? []).flatMap((prop) => {
    const event = textMeta(prop, 'event');
    return event && args[prop.name] && !(prop.name in context.initialArgs) ? [[event, args[prop.name]]] : [];
  });
  return added.length > 0 ? { ...args, $$events: Object.fromEntries(added) } : args;
}

/** Storybook runs a story inside `$derived`, which follows each read of state and refuses each write. */
export const { decorators, loaders, argsEnhancers } = annotationsFor({
  ...NEUTRAL,
  // Svelte 4 has neither.
  untracked: Reflect.get(svelte, 'untrack'),
  render: (session, story, context) =>
    NEUTRAL.render(
      session,
      (update) => story({ args: withListeners(session, (update as { args: Fields }).args) }),
      context,
    ),
});
