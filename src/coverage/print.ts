import { code, escapeText } from '../export/markdown-text.ts';
import { printLiteral } from '../reference/print.ts';
import { groupBy } from '../values/data.ts';
import type { CoverageState, Item } from './measure.ts';

export interface Coverage {
  title: string;
  canonical: string;
  hasStory: boolean;
  items: Item[];
}

const MOST_LISTED = 8;

const count = (items: Item[], wanted: CoverageState): number =>
  items.filter(({ state }) => state === wanted).length;

/** In percent, of what is known. */
export function shareOf(items: Item[]): number {
  const covered = count(items, 'covered');
  const missing = count(items, 'missing');
  return missing === 0 ? 100 : (100 * covered) / (covered + missing);
}

/** The items in a state. A prop that is in that state itself stands for its members. */
function inState(items: Item[], wanted: CoverageState): Omit<Item, 'state'>[] {
  const all = items.filter(({ state }) => state === wanted);
  const whole = new Set(all.filter((item) => !('value' in item)).map(({ path }) => path));
  return all
    .filter((item) => !('value' in item && whole.has(item.path)))
    .map(({ state: _, ...item }) => item);
}

const shortened = (texts: string[]): string[] =>
  texts.length > MOST_LISTED
    ? [...texts.slice(0, MOST_LISTED), `and ${texts.length - MOST_LISTED} more`]
    : texts;

function listed(items: Item[], state: CoverageState, print: (text: string) => string): string {
  const texts = [...groupBy(inState(items, state), ({ path }) => path)].map(([path, alike]) => {
    const values = alike.flatMap((item) => ('value' in item ? printLiteral(item.value) : []));
    return print(values.length > 0 ? `${path} = ${shortened(values).join(' | ')}` : path);
  });
  return shortened(texts).join(', ');
}

/** A row for each component with stories that leave something out. */
function rowsOf(
  all: Coverage[],
  print: (text: string) => string,
  escape: (text: string) => string,
): string[][] {
  return all
    .filter(({ hasStory, items }) => hasStory && count(items, 'covered') < items.length)
    .map(({ items, ...names }) => [
      escape(nameOf(names, all)),
      `${count(items, 'covered')} of ${items.length - count(items, 'unknown')}`,
      listed(items, 'missing', print),
      listed(items, 'unknown', print),
    ]);
}

const isShared = (title: string, all: Coverage[]): boolean =>
  all.filter((one) => one.title === title).length > 1;

const nameOf = ({ title, canonical }: Pick<Coverage, 'title' | 'canonical'>, all: Coverage[]): string =>
  isShared(title, all) ? canonical : title;

function sentences(all: Coverage[], escape: (text: string) => string): string[] {
  const items = all.flatMap((one) => one.items);
  const covered = count(items, 'covered');
  const unknown = count(items, 'unknown');
  const bare = all.filter(({ hasStory }) => !hasStory).map((one) => escape(nameOf(one, all)));
  return [
    ...(bare.length > 0 ? [`In no story: ${bare.join(', ')}.`] : []),
    `The stories show ${covered} of ${items.length - unknown} props and members${items.length > unknown ? ` (${Math.floor(shareOf(items))}%)` : ''}.${unknown > 0 ? ` ${unknown} more cannot be worked out.` : ''}`,
  ];
}

export const COVERAGE_FORMATS = {
  text(all) {
    const rows = rowsOf(all, String, String).map(([name = '', share = '', missing, unknown]) => [
      name,
      share,
      [missing, unknown && `(unknown: ${unknown})`].filter(Boolean).join('  '),
    ]);
    const table = [['Component', 'Shown', 'Missing'], ...rows];
    const widths = [0, 1].map((column) => Math.max(...table.map((row) => row[column]?.length ?? 0)));
    const lines = table.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  '));
    return `${[...(rows.length > 0 ? [lines.join('\n')] : []), ...sentences(all, String)].join('\n\n')}\n`;
  },
  markdown(all) {
    const rows = rowsOf(all, code, escapeText);
    const table = [['Component', 'Shown', 'Missing', 'Unknown'], Array(4).fill('---'), ...rows];
    const lines = table.map((row) => `| ${row.join(' | ')} |`);
    return `${[...sentences(all, escapeText).toReversed(), ...(rows.length > 0 ? [lines.join('\n')] : [])].join('\n\n')}\n`;
  },
  json(all) {
    const components = all.map(({ title, canonical, items }) => ({
      title,
      ...(isShared(title, all) && { canonical }),
      missing: inState(items, 'missing'),
      ...(count(items, 'unknown') > 0 && { unknown: inState(items, 'unknown') }),
    }));
    return `${JSON.stringify({ components }, null, 2)}\n`;
  },
} satisfies Record<string, (all: Coverage[]) => string>;
