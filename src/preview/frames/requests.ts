import { Patches, type Page } from './patches.ts';

const IS_SAFE = /^(?:GET|HEAD|OPTIONS)$/i;
/** Those of Storybook and Vitest. */
const OWN_SOCKET = /\/(?:storybook-server-channel|__vitest)/;
const MOST_DEPTH = 5;

/** A mock's handler, which says whether it answers a request. */
interface Handler {
  resolver: unknown;
  test(given: { request: Request }): unknown;
}

function handlersIn(value: unknown, depth = 0): Handler[] {
  if (typeof value !== 'object' || value === null || depth > MOST_DEPTH) return [];
  if ('resolver' in value && 'test' in value) return [value as Handler];
  if ('listHandlers' in value) return (value as { listHandlers(): Handler[] }).listHandlers();
  const isPlain = Array.isArray(value) || value.constructor?.name === 'Object';
  return isPlain ? Object.values(value).flatMap((field) => handlersIn(field, depth + 1)) : [];
}

/** Calls `onAwait` when code asks for a promise's value. `await` calls `then` only where the constructor is not its own. */
function noticing<Value>(promise: Promise<Value>, onAwait: () => void): Promise<Value> {
  const then = promise.then.bind(promise);
  return Object.assign(promise, {
    constructor: undefined,
    // oxlint-disable-next-line unicorn/no-thenable -- it is a promise
    then: (...handlers: Parameters<typeof then>) => (handlers[0] && onAwait(), then(...handlers)),
  });
}

/** Lets no request leave a page that could change something. Such a one stays open, since its failure would be a false finding. */
export class Requests {
  /** The story's, which has the handlers of its mocks. */
  context: object = {};
  /** Those that are being answered. */
  readonly open = new Set<object>();
  /** The story waits for the answer to one that is held back. */
  onWait?: (request: string) => void;

  watch(page: Page, patches: Patches): void {
    const never = new Promise<never>(() => undefined);
    const { fetch } = page;
    const answer = async (request: Request): Promise<Response | undefined> => {
      if (await this.#isMocked(page, request)) return fetch.call(page, request);
      if (!page.navigator.serviceWorker?.controller || new URL(request.url).origin !== page.origin)
        return undefined;
      // A service worker may answer this, and cannot pass it on.
      return fetch
        .call(page, request, { cache: 'only-if-cached', mode: 'same-origin' })
        .catch(() => undefined);
    };
    const fetchIfSafe = async (
      input: RequestInfo | URL,
      init: RequestInit | undefined,
      awaited: Promise<void>,
    ): Promise<Response> => {
      const method = init?.method ?? (input as Request).method ?? 'GET';
      const ticket = {};
      const unsafe = IS_SAFE.test(method) ? undefined : new page.Request(input, init);
      this.open.add(ticket);
      const response = unsafe ? answer(unsafe) : fetch.call(page, input, init);
      const isHeld = (await response.catch(() => null)) === undefined;
      if (unsafe && isHeld) void awaited.then(() => this.#tellOfWait(unsafe));
      return this.open.delete(ticket) ? ((await response) ?? never) : never;
    };
    patches.set(page, 'fetch', (input: RequestInfo | URL, init?: RequestInit) => {
      let onAwait!: () => void;
      const awaited = new Promise<void>((resolve) => (onAwait = resolve));
      return noticing(fetchIfSafe(input, init, awaited), onAwait);
    });

    // A body comes after its response.
    for (const read of ['json', 'text', 'blob', 'arrayBuffer'] as const) {
      const own = page.Response.prototype[read];
      const { open } = this;
      patches.set(page.Response.prototype, read, function (this: Response) {
        open.add(this);
        return own.call(this).finally(() => open.delete(this));
      });
    }

    const xhr = page.XMLHttpRequest.prototype;
    const { open, send } = xhr;
    const opened = new WeakMap<object, [method: string, url: string]>();
    const sendIfSafe = async (request: XMLHttpRequest, body?: XMLHttpRequestBodyInit): Promise<void> => {
      const [method = 'GET', url = ''] = opened.get(request) ?? [];
      this.open.add(request);
      request.addEventListener('loadend', () => this.open.delete(request));
      const unsafe = IS_SAFE.test(method) ? undefined : new page.Request(url, { method, body });
      if (!unsafe || (await this.#isMocked(page, unsafe))) return send.call(request, body);
      this.open.delete(request);
      this.#tellOfWait(unsafe);
    };
    patches.set(xhr, 'open', function (this: XMLHttpRequest, ...args: [string, string]) {
      opened.set(this, args);
      Reflect.apply(open, this, args);
    });
    patches.set(xhr, 'send', function (this: XMLHttpRequest, body?: XMLHttpRequestBodyInit) {
      void sendIfSafe(this, body);
    });

    const { send: sendOnSocket } = page.WebSocket.prototype;
    patches.set(page.WebSocket.prototype, 'send', function (this: WebSocket, data: string) {
      if (OWN_SOCKET.test(this.url) || this.protocol === 'vite-hmr') sendOnSocket.call(this, data);
    });
    patches.set(page.Navigator.prototype, 'sendBeacon', () => true);
    patches.set(page.BroadcastChannel.prototype, 'postMessage', () => undefined);
  }

  #tellOfWait({ method, url }: Request): void {
    this.onWait?.(`${method} ${new URL(url).pathname}`);
  }

  async #isMocked(page: Page, request: Request): Promise<boolean> {
    const handlers = page.navigator.serviceWorker?.controller
      ? handlersIn({ ...this.context, context: undefined })
      : [];
    const answers = await Promise.allSettled(
      handlers.map(async (handler) => handler.test({ request: request.clone() })),
    );
    return answers.some((one) => one.status === 'fulfilled' && one.value === true);
  }
}
