import { createListener } from '../../reference/listener.ts';
import { isData, mapContainer, type AnyFunction, type Fields } from '../../reference/values.ts';
import type { Symptom } from '../../search/search.ts';
import { changedArgs, isSameArgs, withChanges } from '../../values/args.ts';
import { originalOf } from '../../values/originals.ts';
import { isSpy } from '../calls/spies.ts';
import { copyContext, loadFor, newHooks } from '../copies/context.ts';
import { MOST_COMMITS, type Copier, type Copy } from '../copies/copier.ts';
import { editedElementsIn, elementFileOf } from '../elements/file.ts';
import { Session } from '../session.ts';
import { INSIDE } from '../storybook/internals.ts';
import { nestedMappingsIn } from '../storybook/nested-mappings.ts';
import { muteChannel } from '../storybook/rendering.ts';
import { complaintSymptom, errorSymptom, LOOPING, textSymptoms } from './symptoms.ts';

/** No list of a sound component grows to this. */
const LONGEST_LIST = 300_000;
const QUIET_TURNS = 2;

/** Unlike a timer, this is not slowed down, and a story's fake timers do not stop it. */
const nextTurn = (): Promise<void> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(null);
  });

/** A spy would record the call, and Actions would show it. */
function unwatched(given: unknown, open: unknown[] = []): unknown {
  const value = typeof given === 'function' ? originalOf(given) : given;
  if (typeof value === 'function' && isSpy(value as AnyFunction))
    return (
      (value as unknown as { getMockImplementation?(): unknown }).getMockImplementation?.() ??
      createListener()
    );
  if (!isData(value) || open.includes(value)) return value;
  const copy = mapContainer(value, (field) => unwatched(field, [...open, value])) as Fields;
  return isSameArgs(value, copy) ? value : copy;
}

/** Listens to all that can go wrong in the page, and keeps it from everyone else, until the returned function is called. */
function overhear(copier: Copier, hear: (symptom: Symptom, isLogged?: boolean) => void): () => void {
  const [{ error, warn }, { push }] = [console, Array.prototype];
  for (const level of ['error', 'warn'] as const)
    console[level] = (...args: unknown[]) =>
      void (copier.isComplaint?.(level, String(args[0])) && hear(complaintSymptom(args), true));
  // An endless loop cannot be stopped from outside, but most of them fill a list.
  // oxlint-disable-next-line no-extend-native
  Array.prototype.push = function guardedPush(this: unknown[], ...items: unknown[]) {
    if (this.length === LONGEST_LIST) throw new RangeError('A list grows without end.');
    return push.apply(this, items);
  };
  const onError = (event: Event): void => {
    event.stopImmediatePropagation();
    event.preventDefault();
    const thrown: unknown = (event as ErrorEvent).error ?? (event as PromiseRejectionEvent).reason;
    if (thrown !== undefined && thrown !== null) hear(errorSymptom(thrown));
  };
  const events = ['error', 'unhandledrejection'];
  for (const name of events) window.addEventListener(name, onError, true);
  return () => {
    Object.assign(console, { error, warn });
    // oxlint-disable-next-line no-extend-native
    Array.prototype.push = push;
    for (const name of events) window.removeEventListener(name, onError, true);
  };
}

/** Renders a story with other args, out of sight, and leaves no trace of that. */
export class Stage {
  readonly #session: Session;
  readonly #copier: Copier;

  constructor(session: Session, copier: Copier) {
    this.#session = session;
    this.#copier = copier;
  }

  /** What went wrong, and of that what the framework logged. */
  async render(props: Fields): Promise<{ symptoms: Symptom[]; logged: Symptom[] }> {
    const { story, values, calls } = this.#session;
    const [thrown, logged]: [Symptom[], Symptom[]] = [[], []];
    const [{ context }, [file] = []] = [story, elementFileOf(story.context)];
    const [latest, focused, present] = [
      file?.latest.slice(),
      document.activeElement,
      new Set(document.body.children),
    ];
    const { holder, canvasElement, hiding } = this.#place();
    const undo = [
      muteChannel(),
      overhear(this.#copier, (symptom, isLogged) => (isLogged ? logged : thrown).push(symptom)),
    ];
    calls.log.isMuted = true;
    const [hooks, end] = [newHooks(context), new AbortController()];
    const copy = this.#copier.create(canvasElement, (error) => thrown.push(errorSymptom(error)));
    let shown: Symptom[] = [];
    try {
      const tried = copyContext(context, changedArgs(values.raw, props), {
        canvasElement,
        hooks,
        abortSignal: end.signal,
      });
      const mapped = withChanges(tried.args, nestedMappingsIn(context.id, tried.args));
      const args = withChanges(mapped, editedElementsIn(context, mapped));
      Object.assign(tried, { [INSIDE]: true, args: { ...(unwatched(args) as Fields) } });
      // What a loader cannot load is no fault of the component.
      if (
        await loadFor(tried).then(
          () => true,
          () => false,
        )
      ) {
        await copy.render(tried);
        hooks.renderListener(context.id);
        if (!(await settles(copy))) thrown.push(LOOPING);
        const portals = [...document.body.children].filter(
          (child) => !present.has(child) && child !== holder,
        );
        shown = textSymptoms([canvasElement, ...portals], props);
      }
    } catch (error) {
      thrown.push(errorSymptom(error));
    } finally {
      end.abort();
      await copy.unmount();
      hooks.clean();
      await nextTurn();
      for (const one of [holder, hiding]) one.remove();
      for (const step of undo) step();
      calls.log.isMuted = false;
      if (file && latest) file.latest = latest;
      if (document.activeElement !== focused && document.hasFocus())
        (focused as HTMLElement | null)?.focus?.();
    }
    // What follows from an error says nothing more.
    return thrown[0] ? { symptoms: [thrown[0]], logged: [] } : { symptoms: shown, logged };
  }

  /** It has a size, for components that measure themselves. Their portals are hidden too. */
  #place(): { holder: HTMLElement; canvasElement: HTMLElement; hiding: HTMLElement } {
    const [holder, canvasElement, hiding] = [
      document.createElement('div'),
      document.createElement('div'),
      document.createElement('style'),
    ];
    hiding.textContent = `body > :nth-child(n + ${document.body.children.length + 1}) { opacity: 0 !important; pointer-events: none !important }`;
    holder.style.cssText = 'position: fixed; inset: 0; contain: strict';
    holder.inert = true;
    holder.append(canvasElement);
    document.head.append(hiding);
    document.body.append(holder);
    return { holder, canvasElement, hiding };
  }
}

async function settles(copy: Copy): Promise<boolean> {
  for (let quiet = 0; quiet < QUIET_TURNS;) {
    const { commits = 0 } = copy;
    if (commits > MOST_COMMITS) return false;
    await nextTurn();
    quiet = (copy.commits ?? 0) === commits ? quiet + 1 : 0;
  }
  return true;
}
