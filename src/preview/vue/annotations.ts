import { getCurrentInstance, nextTick, onUnmounted, toRaw } from 'vue';
import { ownValue, type Fields } from '../../reference/values.ts';
import { annotationsFor } from '../renderer.ts';
import type { Session } from '../session.ts';

/** Vue's mark of an effect that is running. */
const RUNNING = 2;

/**
 * A Vue story is mounted once, on reactive args, to which Storybook copies those of each later
 * render. So this adds no component: it only puts whole args where Storybook takes them from.
 */
export const { decorators, loaders } = annotationsFor({
  unwrap: (context) => ({ ...context, args: { ...toRaw(context.args) } }),
  copier: async () => (await import('./copier.ts')).copier,
  render(session, story, { args }) {
    present(session, args);
    // Only the first render runs in the setup of the story's app.
    if (getCurrentInstance()) {
      onUnmounted(session.renders.subscribe(() => present(session, args)));
      onUnmounted(session.mount());
    }
    return story();
  },
  /** There is a current instance in a lifecycle hook too, which is no render. */
  isRendering() {
    const instance = getCurrentInstance();
    return (
      instance !== null && (!instance.isMounted || Boolean(Reflect.get(instance.effect, 'flags') & RUNNING))
    );
  },
});

function present(session: Session, target: Fields): void {
  for (const [name, value] of Object.entries(session.beginRender().args))
    if (!Object.is(toRaw(ownValue(toRaw(target), name)), value)) target[name] = value;
  void nextTick(() => session.endRender());
}
