import { groupBy } from '../../reference/values.ts';
import { code, escapeText } from '../markdown-text.ts';
import { sameChange, type Change, type Finding } from './change.ts';

const countBreaking = (changes: Change[]): number => changes.filter(({ breaking }) => breaking).length;

function summary(changes: Change[]): string {
  return changes.length === 0
    ? 'No changes.'
    : `${changes.length} ${changes.length === 1 ? 'change' : 'changes'}, ${countBreaking(changes)} breaking.`;
}

const MOST_PLACES = 5;

/** A change under the first component that has it, with the other places where it shows. */
interface Listed extends Finding {
  places: string[];
}

function listedOnce(findings: Finding[]): Listed[] {
  const groups = groupBy(findings, (finding) => sameChange(finding, `${finding.canonical} ${finding.path}`));
  return [...groups.values()].flatMap(([first, ...others]) =>
    first
      ? [
          {
            ...first,
            places: [...(first.alsoAt ?? []), ...others.map(({ component, path }) => `${component}.${path}`)],
          },
        ]
      : [],
  );
}

function elsewhere({ places }: Listed, print: (place: string) => string): string {
  const more = places.length > MOST_PLACES ? ` and ${places.length - MOST_PLACES} more` : '';
  return places.length > 0 ? ` (also at ${places.slice(0, MOST_PLACES).map(print).join(', ')}${more})` : '';
}

export const DIFF_FORMATS = {
  text(findings) {
    const changes = listedOnce(findings);
    const line = (change: Listed): string =>
      `  ${change.breaking ? 'BREAKING' : '        '}  ${change.path ? `${change.path}: ` : ''}${change.message.replace(/\s*\n\s*/g, ' ')}${elsewhere(change, String)}`;
    const groups = [...groupBy(changes, ({ component, canonical }) => `${component} (${canonical})`)].map(
      ([heading, own]) => [heading, ...own.map(line)].join('\n'),
    );
    return `${[...groups, summary(changes)].join('\n\n')}\n`;
  },
  markdown(findings) {
    const changes = listedOnce(findings);
    const row = (change: Listed): string =>
      `| ${escapeText(change.component)} | ${code(change.path)} | ${escapeText(change.message)}${elsewhere(change, code)} | ${change.breaking ? '**yes**' : 'no'} |`;
    const table = [
      '| Component | Path | Change | Breaking |',
      '| --- | --- | --- | --- |',
      ...changes.map(row),
    ];
    return `${summary(changes)}\n${changes.length > 0 ? `\n${table.join('\n')}\n` : ''}`;
  },
  /** Programs look for a component's changes, so here each component has all of its own. */
  json(findings) {
    const changes = findings.map(({ origin: _, ...change }): Change => change);
    return `${JSON.stringify({ breaking: countBreaking(changes) > 0, changes }, null, 2)}\n`;
  },
} satisfies Record<string, (findings: Finding[]) => string>;
