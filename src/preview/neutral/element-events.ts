import { hasMeta, textMeta } from '../../reference/meta.ts';
import { Session } from '../session/session.ts';

const subscriptions = new WeakMap<Session, { reference: unknown; mount: unknown; stop: AbortController }>();

/** Logs the events that a custom element declares, and feeds their bindings, also where the story does not listen to them. */
export function hearElementEvents(session: Session, canvas: Element | undefined): void {
  const { reference, context } = session.story;
  const last = subscriptions.get(session);
  if (!canvas || (last && last.reference === reference && last.mount === context.abortSignal)) return;
  last?.stop.abort();
  const stop = new AbortController();
  subscriptions.set(session, { reference, mount: context.abortSignal, stop });
  context.abortSignal?.addEventListener('abort', () => stop.abort());
  stop.signal.addEventListener(
    'abort',
    session.referenceChanged.on(() => hearElementEvents(session, canvas)),
  );
  const tag =
    typeof context.component === 'string' ? context.component : textMeta(reference?.context ?? {}, 'tag');
  const events = tag
    ? (reference?.definitions[0]?.properties ?? []).filter((prop) => hasMeta(prop, 'event'))
    : [];
  session.calls.unasked = events.map(({ name }) => name);
  for (const prop of events) {
    const type = textMeta(prop, 'event') ?? '';
    const { calls } = session;
    const onCapture = (event: Event): void => {
      const element = event.target as Element;
      if (element.localName !== tag) return;
      // Storybook has a name of its own for the arg that listens. A binding needs the call under ours.
      const names = calls.bindings.all.has(prop.name) ? [prop.name] : [prop.name, `${type}-event`];
      const logged = (): string => names.map((name) => calls.log.counts.get(name)).join();
      const before = logged();
      // A cell of a grid has bindings of its own.
      const isOfCell = canvas.contains(element.closest('[data-variant]'));
      const hear = (): void =>
        isOfCell
          ? calls.log.add({ path: prop.name, args: [event], outcome: { result: undefined } }, 'event')
          : calls.hear(prop.name, [event]);
      // Added now, it runs after the story's own listeners. One of those may be the arg, which is logged already.
      element.addEventListener(type, () => logged() === before && hear(), {
        once: true,
      });
    };
    canvas.addEventListener(type, onCapture, { capture: true, signal: stop.signal });
  }
}
