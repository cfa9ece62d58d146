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
