import { getCurrentInstance, nextTick, onUnmounted, toRaw } from 'vue';
import { ownValue, type Fields } from '../../reference/values.ts';
import { beginSession, LOADERS } from '../decorator.ts';
import type { Session } from '../session.ts';
import type { StoryFunction } from '../storybook/hooks.ts';
import type { Context } from '../storybook/internals.ts';

/**
 * A Vue story is mounted once, on reactive args, to which Storybook copies those of each later
 * render. So this adds no component: it only puts whole args where Storybook takes them from.
 */
function withUniformProps(story: StoryFunction<unknown>, context: Context): unknown {
  // The session gets a copy, which stays as Storybook gave it.
  const session = beginSession({ ...context, args: { ...toRaw(context.args) } });
  if (!session) return story();
  present(session, context.args);
  // Only the first render runs in the setup of the story's app.
  if (getCurrentInstance()) followWrites(session, context.args);
  return story();
}

function present(session: Session, target: Fields): void {
  for (const [name, value] of Object.entries(session.beginRender().args))
    if (!Object.is(toRaw(ownValue(toRaw(target), name)), value)) target[name] = value;
  void nextTick(() => session.endRender());
}

function followWrites(session: Session, reactiveArgs: Fields): void {
  const { renders } = session;
  Object.assign(renders, { isMounted: true, isFrameworkRendering: isVueRendering });
  const stop = renders.subscribe(() => present(session, reactiveArgs));
  onUnmounted(() => {
    stop();
    renders.isMounted = false;
    queueMicrotask(() => renders.isMounted || session.leave());
  });
}

/** Vue's mark of an effect that is running. */
const RUNNING = 2;

/** There is a current instance in a lifecycle hook too, which is no render. */
function isVueRendering(): boolean {
  const instance = getCurrentInstance();
  return (
    instance !== null && (!instance.isMounted || Boolean(Reflect.get(instance.effect, 'flags') & RUNNING))
  );
}

export const decorators = [withUniformProps] as never[];
export const loaders = LOADERS as never[];
