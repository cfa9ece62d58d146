import { isClosing } from '../../reference/closed.ts';
import type { Property } from '../../reference/types.ts';
import { walkProperty } from '../../reference/walk.ts';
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
    const reasons = new Map<keyof typeof gaps, string>();
    const note = ({ meta = [] }: Pick<Property, 'meta'>, place?: string): void => {
      for (const entry of meta) {
        const kind = KINDS.get(entry.name);
        if (kind && entry.value !== UNTYPED && !isClosing(entry) && !reasons.has(kind))
          reasons.set(kind, `${String(entry.value)}${place ? ` (at ${place})` : ''}`);
      }
    };
    for (const { id, title, properties, rootProperty, meta } of definitions) {
      const owner = id === undefined ? '' : title;
      note({ meta }, owner);
      for (const field of [...properties, ...(rootProperty ? [rootProperty] : [])]) {
        const place = [owner, field.name].filter(Boolean).join('.');
        walkProperty(field, (node) => note(node, place));
      }
    }
    for (const [kind, reason] of reasons) {
      const verdict = kind === 'truncated' ? kind : 'incomplete';
      gaps[kind].push({
        file,
        line: declaredIn ? undefined : line,
        message: `${path.join() === 'default' ? 'The default export' : path.join('.')} is ${verdict}: ${reason}.`,
      });
    }
  }
  return gaps;
}
