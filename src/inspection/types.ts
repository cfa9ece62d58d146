import type { ReferenceLike } from '../reference/types.ts';

/** Paths are dotted: `db.host`, `list.0`. Values are plain, never proxies. */
export interface PlayHooks {
  get?(path: string, value: unknown): void;
  /** A deleted key has the new value `undefined`. */
  set?(path: string, oldValue: unknown, newValue: unknown): void;
  call?(path: string, args: unknown[], returnValue: unknown): void;
  /** Fires in place of `call` when the function throws. The caller still gets the error. */
  error?(path: string, args: unknown[], error: unknown): void;
}

export interface PluginContext {
  reference: ReferenceLike;
  registerHooks(hooks: PlayHooks): void;
  /** Calls the listener after every change of values. Returns the function that stops it. */
  subscribe(listener: () => void): () => void;
  /** Reads the instance again, in place of the current values. */
  refresh(): void;
}

export interface PlayPlugin {
  name: string;
  setup(context: PluginContext): void;
}

export interface PlayOptions {
  plugins?: readonly PlayPlugin[];
}

export interface Inspection<Instance extends object> {
  /** A deep-frozen copy of the Reference. */
  readonly reference: ReferenceLike;
  /** A proxy that reads and writes the value map, at any depth. */
  play(options?: PlayOptions): Instance;
  /** A frozen copy of the current values. */
  snapshot(): Readonly<Instance>;
  /** Restores the first values. */
  reset(): void;
}

export interface Uniform {
  /** The current values, without functions. */
  json(): Record<string, unknown>;
  reference(): ReferenceLike;
}
