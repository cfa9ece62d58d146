import type { Readable, Writable } from 'node:stream';

interface Question {
  method: string;
  params: unknown;
}

interface Waiter {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

interface Batch {
  responses: { result?: unknown; error?: string }[];
  /** There where the answers take more than one message. */
  continuationToken?: string;
}

const MOST_IN_BATCH = 64;
/** A batch is answered by one thread, and a file's syntax takes far longer than any other answer. */
const MOST_FILES_IN_BATCH = 8;
const END_OF_HEADER = '\r\n\r\n';

/**
 * JSON-RPC to the compiler, in batches. Its own client moves one message in each turn of the event
 * loop, so the two processes would take turns. Here a full batch is written at once, and both work.
 */
export class Pipe {
  readonly #input: Writable;
  readonly #sent = new Map<number, Waiter>();
  #questions: Question[] = [];
  #waiters: Waiter[] = [];
  #lastId = 0;
  #chunks: Buffer[] = [];
  /** How many bytes the message that has begun to arrive still lacks. */
  #lacking = 0;

  constructor(input: Writable, output: Readable) {
    this.#input = input;
    output.on('data', (chunk: Buffer) => this.#receive(chunk));
  }

  readonly ask = (method: string, params: unknown): Promise<unknown> =>
    new Promise((resolve, reject) => {
      this.#questions.push({ method, params });
      const count = this.#waiters.push({ resolve, reject });
      if (count === 1) setImmediate(this.flush);
      if (count >= (method === 'getSourceFile' ? MOST_FILES_IN_BATCH : MOST_IN_BATCH)) this.flush();
    });

  /** Sends what has been asked, without waiting for more. */
  readonly flush = (): void => {
    const requests = this.#questions;
    const waiters = this.#waiters;
    [this.#questions, this.#waiters] = [[], []];
    if (requests.length > 0) this.#sendBatch({ requests }, waiters);
  };

  #sendBatch(params: { requests: Question[]; continuationToken?: string }, waiters: Waiter[]): void {
    const id = (this.#lastId += 1);
    this.#sent.set(id, {
      reject: (error) => waiters.forEach(({ reject }) => reject(error)),
      resolve: (batch) => {
        const { responses, continuationToken } = batch as Batch;
        for (const [index, { result, error }] of responses.entries()) {
          if (error === undefined) waiters[index]?.resolve(result);
          else waiters[index]?.reject(new Error(error));
        }
        if (continuationToken)
          this.#sendBatch({ requests: [], continuationToken }, waiters.slice(responses.length));
      },
    });
    const body = JSON.stringify({ jsonrpc: '2.0', id, method: 'batchRequests', params });
    this.#input.write(`Content-Length: ${Buffer.byteLength(body)}${END_OF_HEADER}${body}`);
  }

  #receive(chunk: Buffer): void {
    this.#chunks.push(chunk);
    if ((this.#lacking -= chunk.length) > 0) return;
    let bytes = this.#chunks.length === 1 ? chunk : Buffer.concat(this.#chunks);
    for (let header; (header = bytes.indexOf(END_OF_HEADER)) !== -1;) {
      const start = header + END_OF_HEADER.length;
      const end = start + Number(/Content-Length: (\d+)/i.exec(bytes.toString('latin1', 0, header))?.[1]);
      if ((this.#lacking = end - bytes.length) > 0) break;
      this.#settle(JSON.parse(bytes.toString('utf8', start, end)));
      bytes = bytes.subarray(end);
    }
    this.#chunks = bytes.length > 0 ? [bytes] : [];
  }

  #settle({ id, result, error }: { id: number; result?: unknown; error?: { message: string } }): void {
    const waiter = this.#sent.get(id);
    this.#sent.delete(id);
    if (error) waiter?.reject(new Error(error.message));
    else waiter?.resolve(result);
  }
}
