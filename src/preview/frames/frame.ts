import { FRAME_HOST } from '../../channel/events.ts';
import type { Context } from '../storybook/context.ts';
import { Guard } from './guard.ts';
import type { FrameHost } from './host.ts';

/** A frame in which Storybook renders a story once more. It loads when it is put in the page. */
export function createFrame(
  { id, globals }: Context,
  given: Omit<FrameHost, 'guard' | 'globals'>,
): [HTMLIFrameElement, FrameHost] {
  const host: FrameHost = { ...given, globals: JSON.stringify(globals ?? {}), guard: new Guard() };
  // A story's router may have changed the page's address.
  const [loaded] = performance.getEntriesByType('navigation');
  const src = new URL(`?${new URLSearchParams({ id, viewMode: 'story' })}`, loaded?.name ?? location.href)
    .href;
  const frame = Object.assign(document.createElement('iframe'), {
    src,
    [FRAME_HOST]: {
      enter(inner: Window & typeof globalThis): void {
        // It is then a preview on its own, and tells neither the story nor the manager anything.
        Object.assign(inner, { parent: inner, [FRAME_HOST]: host });
        host.guard.watch(inner);
      },
    },
  });
  frame.sandbox.value = 'allow-scripts allow-same-origin allow-forms';
  frame.style.cssText = `all: initial; width: ${Math.max(innerWidth, 400)}px; height: ${Math.max(innerHeight, 600)}px`;
  return [frame, host];
}
