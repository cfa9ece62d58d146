import { isClosing } from '../../reference/closed.ts';
import type { Property } from '../../reference/types.ts';
import { walkReference } from '../../reference/walk.ts';
import type { Warning } from '../project/warnings.ts';
import { UNTYPED, type Draft } from './engine.ts';

const KINDS = new Map<string, 'unresolved' | 'truncated'>([
  ['unresolved', 'unresolved'],
  ['incomplete', 'unresolved'],
  ['truncated', 'truncated'],
]);

/** A warning for each component whose Reference is marked as lacking something. */
export function gapsOf(drafts: Draft[], file: string): { unresolved: Warning[]; truncated: Warning[] } {
  const gaps = { unresolved: [] as Warning[], truncated: [] as Warning[] };
  for (const { path, line, definitions, file: declaredIn } of drafts) {
    const reasons = new Map<keyof typeof gaps, unknown>();
    const note = ({ meta = [] }: Pick<Property, 'meta'>): void => {
      for (const entry of meta) {
        const kind = KINDS.get(entry.name);
        if (kind && entry.value !== UNTYPED && !isClosing(entry) && !reasons.has(kind))
          reasons.set(kind, entry.value);
      }
    };
    definitions.forEach(note);
    walkReference({ definitions }, note);
    for (const [kind, reason] of reasons) {
      const verdict = kind === 'truncated' ? kind : 'incomplete';
      gaps[kind].push({
        file,
        line: declaredIn ? undefined : line,
        message: `${path.join() === 'default' ? 'The default export' : path.join('.')} is ${verdict}: ${String(reason)}.`,
      });
    }
  }
  return gaps;
}
