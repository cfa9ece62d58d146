import MarkdownIt from 'markdown-it';
import type { Reference } from '../reference/types.ts';
import { GENERATED } from './formats.ts';
import { propsTables } from './markdown.ts';

export interface Marker {
  /** A title, or a `canonical` where titles repeat. */
  name: string;
  line: number;
  /** The stretch between the two comments. */
  start: number;
  end: number;
  /** What its lines begin with, in a list item or a quote. */
  indent: string;
  /** It is an MDX comment, in a page that can have no HTML one. */
  isMdx: boolean;
}

export interface Fault {
  line: number;
  message: string;
}

const MARKER =
  /<!--\s*uniform-props:(start|end)\b\s*(.*?)\s*-->|\{\s*\/\*\s*uniform-props:(start|end)\b\s*(.*?)\s*\*\/\s*\}/g;

/** The indexes of the lines in code blocks. In MDX no indentation makes one. */
function codeLines(text: string, isMdx: boolean): Set<number> {
  const parser = new MarkdownIt('commonmark', { html: !isMdx }).disable(isMdx ? ['code'] : []);
  const blocks = parser
    .parse(text.replace(/^(?:\uFEFF|\u00EF\u00BB\u00BF)|\r/g, ''), {})
    .filter(({ type }) => type === 'fence' || type === 'code_block');
  return new Set(
    blocks.flatMap(({ map }) =>
      Array.from({ length: map ? map[1] - map[0] : 0 }, (_, offset) => (map?.[0] ?? 0) + offset),
    ),
  );
}

/** The marked stretches of a page. A marker in code is an example, and is passed over. */
export function findMarkers(text: string, isMdxPage: boolean): { markers: Marker[]; faults: Fault[] } {
  const markers: Marker[] = [];
  const faults: Fault[] = [];
  let open: Omit<Marker, 'end'> | undefined;
  const code = codeLines(text, isMdxPage);
  let offset = 0;
  const unclosed = (): void =>
    void (
      open &&
      faults.push({
        line: open.line,
        message: `The marker for ${open.name} has no <!-- uniform-props:end -->.`,
      })
    );
  for (const [index, content] of text.split('\n').entries()) {
    const outsideCode = code.has(index)
      ? ''
      : content.replace(/(`+).*?\1/g, (span) => ' '.repeat(span.length));
    const indent = (/^(?:[ \t>]|(?:[-*+]|\d+[.)])(?=[ \t]))*/.exec(content)?.[0] ?? '').replace(
      /[^\t>]/g,
      ' ',
    );
    for (const match of outsideCode.matchAll(MARKER)) {
      const { 0: comment, index: column } = match;
      const [side, name = ''] = match[1] ? match.slice(1) : match.slice(3);
      if (side === 'start') unclosed();
      else if (open) markers.push({ ...open, end: offset + column });
      else faults.push({ line: index + 1, message: 'This end marker has no start.' });
      open =
        side === 'start'
          ? { name, line: index + 1, start: offset + column + comment.length, indent, isMdx: !match[1] }
          : undefined;
    }
    offset += content.length + 1;
  }
  unclosed();
  return { markers, faults };
}

/** What belongs between a marker's comments, or why nothing does. */
export function contentFor(
  { name, indent, isMdx }: Marker,
  references: Reference[],
): string | { message: string } {
  const found = references.filter(({ title, canonical }) => title === name || canonical === name);
  const [reference] = found;
  if (!reference) return { message: `There is no component "${name}".` };
  if (found.length > 1)
    return {
      message: `"${name}" could be ${found.map(({ canonical }) => canonical).join(' or ')}. Name one of them.`,
    };
  const tables = propsTables(reference, (title, index) => (index === 0 ? undefined : `**${title}**`));
  const note = isMdx ? `{/* ${GENERATED} */}` : `<!-- ${GENERATED} -->`;
  const lines = [note, '', ...tables.split('\n'), ''].map((line) => (indent + line).trimEnd());
  return ['', ...lines, indent].join('\n');
}
