import { groupBy } from '../../values/data.ts';
import { code, escapeText } from '../markdown-text.ts';
import { editOf, type Change, type LocatedChange } from './change.ts';

const MOST_PLACES = 8;

/** One edit, with each place where it shows if there are several. */
interface Line extends LocatedChange {
  /** The component, or the type that several places share. */
  owner: string;
  heading: string;
  places: string[];
}

const isChange = ({ kind }: LocatedChange): boolean => kind !== 'skipped';

const placesOf = ({ component, path, alsoAt = [] }: LocatedChange): string[] =>
  [path, ...alsoAt].map((one) => (one ? `${component}.${one}` : component));

function linesOf(findings: LocatedChange[]): Line[] {
  const keyOf = (finding: LocatedChange): string =>
    finding.path === '' && /^(?:added|removed)$/.test(finding.kind) ? finding.canonical : editOf(finding);
  return [...groupBy(findings.filter(isChange), keyOf).values()].flatMap((alike): Line[] => {
    const first = alike.find(({ breaking }) => breaking) ?? alike[0];
    if (!first) return [];
    const { component, canonical, origin } = first;
    const places = [...new Set(alike.flatMap(placesOf))];
    if (places.length === 1)
      return [{ ...first, owner: component, heading: `${component} (${canonical})`, places: [] }];
    if (!origin) return [{ ...first, owner: '', heading: 'In several components', places }];
    const [, file, path = origin] = /^(?:(.*)#)?(.*)$/s.exec(origin) ?? [];
    const owner = path.replace(/[.[(].*/s, '');
    return [{ ...first, path, owner, heading: file ? `${owner} (${file}#${owner})` : owner, places }];
  });
}

function listed(places: string[], print: (place: string) => string): string {
  const more = places.length > MOST_PLACES ? ` and ${places.length - MOST_PLACES} more` : '';
  return places.slice(0, MOST_PLACES).map(print).join(', ') + more;
}

/** What was not compared, by its cause. */
const gapsOf = (findings: LocatedChange[]): [cause: string, places: string[]][] =>
  [
    ...groupBy(
      findings.filter((finding) => !isChange(finding)),
      ({ message }) => message,
    ),
  ].map(([cause, alike]) => [cause, [...new Set(alike.flatMap(placesOf))]]);

function gapLines(
  findings: LocatedChange[],
  printText: (text: string) => string,
  printPlace: (place: string) => string,
): string[] {
  const gaps = gapsOf(findings);
  return [
    ...gaps
      .slice(0, MOST_PLACES)
      .map(([cause, places]) => `${listed(places, printPlace)}: ${printText(cause)}`),
    ...(gaps.length > MOST_PLACES
      ? [`and ${gaps.length - MOST_PLACES} more types, which --format json lists`]
      : []),
  ];
}

function summary(lines: Line[], findings: LocatedChange[]): string {
  if (lines.length === 0)
    return findings.length === 0 ? 'No changes.' : 'Nothing changed in what could be compared.';
  const unknown = lines.filter(({ kind }) => kind === 'unknown').length;
  const breaking = lines.filter((line) => line.breaking).length - unknown;
  const rest = unknown > 0 ? `, ${unknown} that cannot be compared` : '';
  return `${lines.length} ${lines.length === 1 ? 'change' : 'changes'}, ${breaking} breaking${rest}.`;
}

const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

export const DIFF_FORMATS = {
  text(findings) {
    const lines = linesOf(findings);
    const print = ({ kind, breaking, path, message, places }: Line): string => {
      const label = kind === 'unknown' ? 'UNKNOWN ' : breaking ? 'BREAKING' : '        ';
      const users = places.length > 0 ? `\n            used by ${listed(places, String)}` : '';
      return `  ${label}  ${path ? `${path}: ` : ''}${oneLine(message)}${users}`;
    };
    const groups = [...groupBy(lines, ({ heading }) => heading)].map(([heading, own]) =>
      [heading, ...own.map(print)].join('\n'),
    );
    const gaps = gapLines(findings, oneLine, String);
    const notes = gaps.length > 0 ? [['Not compared', ...gaps].join('\n  ')] : [];
    return `${[...groups, ...notes, summary(lines, findings)].join('\n\n')}\n`;
  },
  markdown(findings) {
    const lines = linesOf(findings);
    const row = ({ owner, path, message, places, kind, breaking }: Line): string => {
      const users = places.length > 0 ? ` (used by ${listed(places, code)})` : '';
      const verdict = kind === 'unknown' ? '**unknown**' : breaking ? '**yes**' : 'no';
      return `| ${escapeText(owner)} | ${code(path)} | ${escapeText(message)}${users} | ${verdict} |`;
    };
    const table = [
      '| Component | Path | Change | Breaking |',
      '| --- | --- | --- | --- |',
      ...lines.map(row),
    ];
    const gaps = gapLines(findings, escapeText, code);
    const parts = [
      summary(lines, findings),
      lines.length > 0 && table.join('\n'),
      gaps.length > 0 && ['Not compared:\n', ...gaps].join('\n- '),
    ];
    return `${parts.filter(Boolean).join('\n\n')}\n`;
  },
  /** Programs look for a component's changes, so here each component has all of its own. */
  json(findings) {
    const all = findings.map(({ origin: _, edit: __, ...change }): Change => change);
    const changes = all.filter(isChange);
    const gaps = all.filter((change) => !isChange(change));
    const notCompared = gaps.map(({ component, canonical, path, message }) => ({
      component,
      canonical,
      path,
      message,
    }));
    const breaking = changes.some((change) => change.breaking);
    return `${JSON.stringify({ breaking, changes, ...(gaps.length > 0 && { notCompared }) }, null, 2)}\n`;
  },
} satisfies Record<string, (findings: LocatedChange[]) => string>;
