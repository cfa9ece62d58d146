import { isOfStorybook } from './channel.ts';

/** Tells of each error that nothing has caught, until the returned function is called. */
export function onUncaught(listener: (error: unknown, event: Event) => void): () => void {
  const stop = new AbortController();
  const hear = (event: Event): void => {
    const error: unknown = (event as ErrorEvent).error ?? (event as PromiseRejectionEvent).reason;
    if (error !== undefined && error !== null && !isOfStorybook(error)) listener(error, event);
  };
  for (const type of ['error', 'unhandledrejection'])
    window.addEventListener(type, hear, { capture: true, signal: stop.signal });
  return () => stop.abort();
}
