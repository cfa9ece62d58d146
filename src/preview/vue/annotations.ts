import { getCurrentInstance, nextTick, onUnmounted, toRaw, watch } from 'vue';
import { changedArgs } from '../../values/args.ts';
import { isData, ownValue, type Fields } from '../../values/data.ts';
import { originalOf } from '../../values/originals.ts';
import { annotationsFor } from '../decorator/annotations.ts';
import type { Session } from '../session/session.ts';
import { followsStore } from '../storybook/internals.ts';
import { setRendering } from '../writes/author.ts';
import { hearStory } from '../writes/story-edits.ts';
import { lens } from './lens.ts';

/** Vue's mark of an effect that is running. */
const RUNNING = 2;

/**
 * A Vue story is mounted once, on reactive args, to which Storybook copies those of each later
 * render. So this adds no component: it only puts whole args where Storybook takes them from.
 */
export const { decorators, loaders, argsEnhancers } = annotationsFor({
  unwrap: (context) => ({ ...context, args: { ...toRaw(context.args) } }),
  lens,
  copier: async () => (await import('./copier.ts')).copier,
  render(session, story, { args }) {
    present(session, args);
    // Only the first render runs in the setup of the story's app.
    if (getCurrentInstance()) {
      onUnmounted(session.renders.requested.on(() => present(session, args)));
      onUnmounted(session.mount());
      hearWrites(session, args);
    }
    return story();
  },
  /** There is a current instance in a lifecycle hook too, which is no render. */
  isRendering() {
    const instance = getCurrentInstance();
    const { flags = 0, _runnings: runsIn34 } = (instance?.effect ?? {}) as {
      flags?: number;
      _runnings?: number;
    };
    return instance !== null && (!instance.isMounted || Boolean(flags & RUNNING || runsIn34));
  },
});

/** The sessions whose args are being written by Storybook, or by a story that is being set up. Such a write is not passed on as the story's. */
const rendering = new WeakSet<Session>();

function hearWrites(session: Session, args: Fields): void {
  const onWrite = (now: Fields, before: Fields): void => {
    if (rendering.has(session)) return;
    for (const [name, value] of Object.entries(changedArgs(before, now)))
      session.values.proxy[name] = originalOf(toRaw(value));
  };
  watch(() => ({ ...args }), onWrite, { flush: 'sync' });
  // A write further in changes the story's own object, as it does without the addon.
  watch(
    () => contentOf(args),
    () => hearWritesInPlace(session),
  );
}

function hearWritesInPlace({ story: { context }, values }: Session): void {
  if (!followsStore(context)) return;
  hearStory(context.id, values.raw);
  values.afterEvent();
}

/** Reads all the data in a value, so that Vue follows it. */
function contentOf(value: unknown, open: unknown[] = []): unknown {
  const isCollection = value instanceof Map || value instanceof Set;
  if (!(isCollection || isData(toRaw(value))) || open.includes(value)) return null;
  return (isCollection ? [...value.values()] : Object.values(value as Fields)).map((field) =>
    contentOf(field, [...open, value]),
  );
}

function present(session: Session, target: Fields): void {
  rendering.add(session);
  // Before Vue's watchers run, and after the handler that may have written more.
  queueMicrotask(() => {
    rendering.delete(session);
    hearWritesInPlace(session);
    setRendering(true);
    void nextTick(() => (setRendering(false), session.endRender()));
  });
  for (const [name, value] of Object.entries(session.beginRender().args))
    if (!Object.is(toRaw(ownValue(toRaw(target), name)), value)) target[name] = value;
}
