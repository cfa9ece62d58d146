import type { Path } from './data.ts';

/** Data that a page would run, or that leads to a prototype. */
const UNSAFE_KEY =
  /^(?:__proto__|constructor|prototype|\$\$typeof|__html|dangerouslySetInnerHTML|innerHTML|srcdoc)$/i;
const UNSAFE_TEXT: [key: RegExp, text: RegExp][] = [
  [/(?:href|src|action|ur[il]|link|^to|^data)s?$/i, /^(?:javascript:|data:(?:text\/html|[^,]*xml))/i],
  [/^(?:as|is)$|(?:tag|component|element)(?:name|type)?$/i, /^(?:script|iframe|object|embed|base|meta)$/i],
];

/** Whether a page can be given this value at this path without running it. What is inside it is not looked at. */
export function isSafe(path: Path, value: unknown): boolean {
  const name = path.findLast((key) => !/^\d+$/.test(key)) ?? '';
  // A browser ignores white space and control characters in a scheme.
  const text = typeof value === 'string' ? value.replace(/[\s\p{Cc}]/gu, '') : '';
  return (
    !path.some((key) => UNSAFE_KEY.test(key)) &&
    !UNSAFE_TEXT.some(([keys, texts]) => keys.test(name) && texts.test(text))
  );
}
