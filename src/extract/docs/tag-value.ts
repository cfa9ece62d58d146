import JSON5 from 'json5';

/** A tag's text as the JSON value that it spells in JavaScript's notation, if it does. */
export function parseTagValue(text: string): { value: unknown } | undefined {
  try {
    const value: unknown = JSON5.parse(withoutBackticks(text), (_, item: unknown) => {
      if (typeof item === 'number' && !Number.isFinite(item)) throw new RangeError('JSON has no such number');
      return item;
    });
    return { value };
  } catch {
    return undefined;
  }
}

export function withoutBackticks(text: string): string {
  return (/^```\w*\n([^]*)\n```$/.exec(text) ?? /^`([^`]*)`$/.exec(text))?.[1] ?? text;
}

const LEADING =
  /^(?:`([^`]+)`|\{@code\s+([^}]+)\}|<code>(.+?)<\/code>|("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\[.*?\]|\{.*?\}|-?[\w#]+(?:[.%-]\w+)*%?))/;
/** What may follow a value and leave it the value: a full stop, a remark, or another line. */
const REMARK = /^(?:[.;]?\s*$|[.;:]\s+\p{L}|\s+(?:[-–—]+\s+\S+\s|\/\/|\()|[ \t]*\n\s*(?:\n|\p{Lu}))/u;
const CONDITION = /^[^\n]*\b(?:if|when|unless|otherwise|else|except)\b/;

/** The value that a `@default` begins with, without its code marks and the prose after it. */
export function withoutProse(text: string): string {
  const whole = withoutBackticks(text);
  const [leading, ...forms] = LEADING.exec(text) ?? [];
  if (whole !== text || leading === undefined || parseTagValue(text)) return whole;
  const rest = text.slice(leading.length);
  return REMARK.test(rest) && !CONDITION.test(rest) ? (forms.find(Boolean) ?? text) : text;
}
