import { code, escapeText } from '../markdown-text.ts';
import type { Change } from './change.ts';

const countBreaking = (changes: Change[]): number => changes.filter(({ breaking }) => breaking).length;

function summary(changes: Change[]): string {
  return changes.length === 0
    ? 'No changes.'
    : `${changes.length} ${changes.length === 1 ? 'change' : 'changes'}, ${countBreaking(changes)} breaking.`;
}

function byComponent(changes: Change[]): [Change, Change[]][] {
  const groups = new Map<string, [Change, Change[]]>();
  for (const change of changes) {
    if (!groups.get(change.canonical)?.[1].push(change)) groups.set(change.canonical, [change, [change]]);
  }
  return [...groups.values()];
}

export const DIFF_FORMATS = {
  text(changes) {
    const line = ({ breaking, path, message }: Change): string =>
      `  ${breaking ? 'BREAKING' : '        '}  ${path ? `${path}: ` : ''}${message.replace(/\s*\n\s*/g, ' ')}`;
    const groups = byComponent(changes).map(([{ component, canonical }, own]) =>
      [`${component} (${canonical})`, ...own.map(line)].join('\n'),
    );
    return `${[...groups, summary(changes)].join('\n\n')}\n`;
  },
  markdown(changes) {
    const row = ({ breaking, component, path, message }: Change): string =>
      `| ${escapeText(component)} | ${code(path)} | ${escapeText(message)} | ${breaking ? '**yes**' : 'no'} |`;
    const table = [
      '| Component | Path | Change | Breaking |',
      '| --- | --- | --- | --- |',
      ...changes.map(row),
    ];
    return `${summary(changes)}\n${changes.length > 0 ? `\n${table.join('\n')}\n` : ''}`;
  },
  json: (changes) => `${JSON.stringify({ breaking: countBreaking(changes) > 0, changes }, null, 2)}\n`,
} satisfies Record<string, (changes: Change[]) => string>;
