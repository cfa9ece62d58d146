import { textMeta } from '../reference/meta.ts';
import { walkReference } from '../reference/walk.ts';
import { UNTYPED, type Draft } from './engine.ts';
import type { Warning } from './warnings.ts';

/** A warning for each component whose Reference is marked as lacking something. */
export function gapsOf(drafts: Draft[], file: string): { unresolved: Warning[]; truncated: Warning[] } {
  const warn = (metaNames: string[], verdict: string): Warning[] =>
    drafts.flatMap(({ path, line, definitions, file: declaredIn }) => {
      for (const node of [...definitions, ...walkReference({ title: '', definitions })]) {
        const reason = node.meta && metaNames.map((name) => textMeta(node, name)).find(Boolean);
        if (reason && reason !== UNTYPED)
          return [
            {
              file,
              line: declaredIn ? undefined : line,
              message: `${path.join('.')} is ${verdict}: ${reason}.`,
            },
          ];
      }
      return [];
    });
  return {
    unresolved: warn(['unresolved', 'incomplete'], 'incomplete'),
    truncated: warn(['truncated'], 'truncated'),
  };
}
