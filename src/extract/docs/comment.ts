import { withoutType, withUnixLines } from '../project/text.ts';

export interface Tag {
  name: string;
  text: string;
}

export interface Doc {
  description: string;
  tags: Tag[];
}

export const NO_DOC: Doc = { description: '', tags: [] };

const DEFAULT = /^defaults?(?:[-_]?value)?$/i;
const FENCE = /^\s*(?:```|~~~)/;
const TAG_AT_START = /^\s*@([A-Za-z][\w-]*)(?![\w/@.-]):?[ \t]*/;
/** Within a line only known tags count, so that "mention @someone" stays prose. */
const TAG_IN_LINE = new RegExp(
  String.raw`(\x60[^\x60]*\x60|"[^"]*")|[ \t]+(?=@(?:[Dd]efault(?:-?[Vv]alue)?|deprecated|internal|ignore|example|since|see|minimum|maximum|step|format|title|group|pattern|m(?:in|ax)(?:Length|Items)|uniqueItems|options|watch|visibleOn|disableOn|template|inject|enumSource|condition|param|returns|typedef|callback|license)(?:\s|$))`,
  'g',
);

/** The text of a block comment without its frame of stars. */
export function unframe(comment: string): string {
  return withUnixLines(comment)
    .replace(/^\/\*+[ \t]?|\*+\/$/g, '')
    .replace(/^[ \t]*\*(?!\*\S)[ \t]?/gm, '');
}

export function parseDoc(text: string): Doc {
  const description: Tag = { name: '', text: '' };
  const tags: Tag[] = [];
  let current = description;
  let isInFence = false;
  for (const line of withUnixLines(text).split('\n')) {
    const isCode = isInFence || current.name === 'example';
    const pieces = isCode && !TAG_AT_START.test(line) ? [line] : splitAtTags(line);
    for (const piece of pieces) {
      const tag = isInFence ? null : TAG_AT_START.exec(piece);
      if (tag?.[1]) tags.push((current = { name: tag[1].replace(DEFAULT, 'default'), text: '' }));
      const content = piece.slice(tag?.[0].length);
      if (FENCE.test(content) && !/^\s*```.*```/.test(content)) isInFence = !isInFence;
      current.text += `${content.trimEnd()}\n`;
    }
  }
  return {
    description: readableLinks(description.text.trim()),
    tags: tags.map(({ name, text: raw }) => ({
      name,
      text: name === 'example' ? raw.trim() : readableLinks(raw.trim()),
    })),
  };
}

function splitAtTags(line: string): string[] {
  return line.includes('@')
    ? line.replace(TAG_IN_LINE, (_, quoted?: string) => quoted ?? '\n').split('\n')
    : [line];
}

function readableLinks(text: string): string {
  return text.replace(
    /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g,
    (_, target: string, label: string) => {
      if (/^https?:\/\//.test(target)) return `[${label.trim() || target}](${target})`;
      return label.trim() || `\`${target}\``;
    },
  );
}

/** A comment that is meant for a tool, or for the code's authors. */
export const isDirective = (text: string): boolean =>
  /^\s*(?:eslint|prettier-|@flow|\$Flow|@ts-|istanbul|TODO\b|FIXME\b)/.test(text);

export const isEmptyDoc = (doc: Doc): boolean => doc.description === '' && doc.tags.length === 0;

export const isIgnored = (doc: Doc): boolean => doc.tags.some(({ name }) => name === 'ignore');

/** What a tag's text has between its braces. */
export const typeIn = (text: string): string | undefined =>
  text.startsWith('{')
    ? text.slice(1, text.lastIndexOf('}', text.length - withoutType(text).length)).trim()
    : undefined;

/** Splits `{type} [name=default] - text`, the form of `@param` and `@property`. */
export function parseNamedTag(text: string): { name: string; fallback?: string; description: string } {
  const [, bracketed, fallback, plain, description = ''] =
    /^(?:\[\s*([^\s=\]]+)\s*(?:=((?:\[[^\]]*\]|[^\]])*))?\]|(\S+))?\s*(?:-\s+)?([^]*)$/.exec(
      withoutType(text),
    ) ?? [];
  return { name: bracketed ?? plain ?? '', fallback, description };
}

const OF_OTHERS = /^(?:typedef|callback|license|file|fileoverview|packageDocumentation|flow|jsx\w*)$/;

/**
 * Whether a comment is about the file, or declares a type of its own, and so says nothing of the
 * statement below it. `isAdjacent` is false where an empty line parts the two.
 */
export function isAboutOther({ tags }: Doc, isAdjacent: boolean): boolean {
  return tags.some(({ name }) => OF_OTHERS.test(name) || (!isAdjacent && name === 'module'));
}
