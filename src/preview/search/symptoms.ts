import type { Symptom } from '../../search/search.ts';
import { isData } from '../../values/data.ts';
import { summarize } from '../../values/summary.ts';
import { isJsxElement } from '../elements/jsx-element.ts';
import { RENDER_LOOP } from '../storybook/copier.ts';

const BAD_TEXT = /NaN|undefined|\[object Object\]|Invalid Date/g;
const LOOP =
  /Maximum update depth|Too many re-renders|Maximum recursive updates|Minified React error #(?:185|301)\b/;
/** Rules of React and the DOM, which hold for any component that passes its props on. */
const RULE =
  /void element|Children\.only|Minified React error #(?:137|143)\b|You provided a `%s` prop|You provided a `(?:value|checked)` prop|with both (?:value|checked) and default|accepts a filename|cannot (?:be|appear as) a (?:child|descendant) of|cannot contain a nested/;
const LONGEST_QUOTE = 60;
const LONGEST_MESSAGE = 300;

const firstLine = (text: string): string => (text.trim().split('\n')[0] ?? '').slice(0, LONGEST_MESSAGE);

export const LOOPING: Symptom = { key: RENDER_LOOP, message: RENDER_LOOP };

/** Two errors are the same fault if they were thrown in the same place. */
export function errorSymptom(error: unknown): Symptom {
  const message = firstLine(error instanceof Error ? `${error.name}: ${error.message}` : summarize(error));
  if (LOOP.test(message) || message.includes(RENDER_LOOP)) return LOOPING;
  const frames = (error instanceof Error && error.stack?.match(/\S+:\d+:\d+\)?$/gm)) || [];
  // Where a framework throws for many reasons, the words tell them apart.
  const words = message
    .replace(/(["'`]).*?\1|-?\d[\d.]*/g, '')
    .split(/\s+/)
    .slice(0, 3);
  return {
    message,
    key: [...words, frames[0]].join(' '),
    isRefusal: !/^(?:Type|Range|Reference)Error: (?!Failed to )/.test(message),
  };
}

/** What a framework logs, with the format's values filled in. */
export function complaintSymptom([format, ...values]: unknown[]): Symptom {
  const text = String(format);
  if (LOOP.test(text)) return LOOPING;
  const message = firstLine(
    text.replace(/%[sodc]/g, () => String(values.shift() ?? '')).replace(/^Warning: /, ''),
  );
  return { message, key: firstLine(text).replace(/ got .*/, ''), isRefusal: true, isOnce: true };
}

export const isRule = ({ key, message }: Symptom): boolean => RULE.test(`${key} ${message}`);

/** The texts in some props, which may say anything. */
function textsIn(value: unknown, depth = 0): string[] {
  if (typeof value === 'string') return [value];
  const parts = isJsxElement(value) ? value.props : value;
  return isData(parts) && depth < 12 ? Object.values(parts).flatMap((part) => textsIn(part, depth + 1)) : [];
}

/** The places under some elements that show what a program prints by mistake. */
export function textSymptoms(roots: Element[], props: unknown): Symptom[] {
  const symptoms: Symptom[] = [];
  let givenText: string | undefined;
  const check = (text: string, tags: string, place: string): void => {
    for (const word of new Set(text.match(BAD_TEXT))) {
      if ((givenText ??= textsIn(props).join('\n')).includes(word)) continue;
      const from = Math.max(text.indexOf(word) - LONGEST_QUOTE / 2, 0);
      const quote = text.slice(from, from + LONGEST_QUOTE).trim();
      symptoms.push({
        message: `Shows ${word}${quote === word ? '' : ` in “${quote}”`}`,
        key: `${word} ${place}`,
        kind: `${word} ${tags}`,
      });
    }
  };
  const visit = (node: Element, tags: string, place: string): void => {
    if (/^(?:style|script|template)$/.test(node.localName)) return;
    const children = [...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])];
    const own = children
      .flatMap((child) => (child.nodeType === Node.TEXT_NODE ? (child.nodeValue ?? '') : []))
      .join('');
    const isField =
      /^(?:input|textarea)$/.test(node.localName) &&
      !/^(?:hidden|checkbox|radio)$/.test((node as HTMLInputElement).type);
    check(isField ? (node as HTMLInputElement).value : own, tags, place);
    const inner = children.filter((child) => child instanceof Element);
    // The items of a list are one place.
    const isList =
      inner.length > 2 &&
      inner.every(
        ({ localName, className }) => localName === inner[0]?.localName && className === inner[0].className,
      );
    for (const [at, child] of inner.entries())
      visit(
        child,
        `${tags} ${child.localName}`,
        `${place} ${child.localName}${isList || /^(?:li|tr|option)$/.test(child.localName) ? '' : at}`,
      );
  };
  for (const root of roots) visit(root, '', '');
  return symptoms;
}
