import { API } from 'typescript/async';
import type { Compiler } from './compiler.ts';

/** The API's own `transport` is handed each request as text, in the smallest batches. `typescript` is pinned for this. */
interface Client {
  apiRequest(method: string, params: unknown): Promise<unknown>;
}

/** The compiler's API, spoken over our own pipe. */
export function clientOf({ executable, pipe, greeting }: Compiler, cwd: string): API {
  const api = new API({ cwd, tsserverPath: executable });
  (api as unknown as { client: Client }).client.apiRequest = (method, params) =>
    method === 'initialize' ? greeting : pipe.ask(method, params);
  return api;
}
