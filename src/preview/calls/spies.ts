import type { CallResult } from '../../values/calls.ts';
import type { AnyFunction, Fields } from '../../values/data.ts';

export interface Observation {
  self: unknown;
  args: unknown[];
  /** A spy may report a call as it begins. Its outcome can then be read from the next microtask on. */
  outcome: CallResult | (() => CallResult);
}

interface Mock {
  calls: unknown[][];
  contexts?: unknown[];
  results: { type: string; value: unknown }[];
}

/** Up to Storybook 10, the record behind `mock`. */
const TINYSPY = Symbol.for('tinyspy:spy');

const mockOf = (spy: AnyFunction): Mock | undefined => (spy as { mock?: Mock }).mock;

/** A spy whose record can be followed. */
export const isSpy = (candidate: AnyFunction): boolean =>
  '_isMockFunction' in candidate &&
  (TINYSPY in candidate || Object.getOwnPropertyDescriptor(candidate, 'mock')?.value?.contexts !== undefined);

/**
 * Reports a spy's calls as it records them, until the returned function is called. Storybook's
 * `onMockCall` gives no results, and each major has it in another place.
 */
export function followSpy(spy: AnyFunction, report: (call: Observation) => void): () => void {
  const mock = mockOf(spy) as Mock;
  const inner = (spy as { [TINYSPY]?: object })[TINYSPY];
  const tell = (self: unknown, outcome: Observation['outcome']): void =>
    report({ self, args: mock.calls.at(-1) ?? [], outcome });
  if (inner) {
    return followList(inner, 'results', (entry) => {
      const [type, value] = entry as [string, unknown];
      tell(mock.contexts?.at(-1), type === 'error' ? { error: value } : { result: value });
    });
  }
  return followList(mock, 'contexts', (self) => {
    const entry = mock.results.at(-1);
    tell(self, () => (entry?.type === 'throw' ? { error: entry.value } : { result: entry?.value }));
  });
}

/** Clearing a spy gives it new lists, so the field is followed too. */
function followList(owner: object, key: string, onAdded: (item: unknown) => void): () => void {
  function push(this: unknown[], item: unknown): number {
    const length = Array.prototype.push.call(this, item);
    onAdded(item);
    return length;
  }
  const hooked = (items: object): object =>
    Object.defineProperty(items, 'push', { value: push, configurable: true, writable: true });
  let list = hooked((owner as Fields)[key] as object);
  Object.defineProperty(owner, key, {
    get: () => list,
    set(next: object) {
      list = hooked(next);
    },
  });
  return () => {
    Reflect.deleteProperty(list, 'push');
    Object.defineProperty(owner, key, { value: list, writable: true });
  };
}
