import { getMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { parseTagValue, withoutBackticks, withoutProse } from '../docs/tag-value.ts';
import type { Default } from '../project/literals.ts';

/** A word, a colour, a length, a locale or a path. `theme.gap` and `defaultLabel` are code. */
const BARE_TEXT =
  /^(?:[a-z\d#][a-z\d%-]*|#[\dA-F]+|-?[\d.]+[a-z%]+|[a-z]{2,3}-[A-Z]{2}|\/[\w/.-]*|\p{Lu}\p{Ll}+)$/u;
const NO_VALUE = /^(?:None|Null|Undefined|Empty|Unset|Required|Optional|Auto|Inherited)$/;

/** `= 2`, `{2}` as in JSX, and `{number} 2`. */
function withoutMarks(text: string): string {
  const plain = text
    .replace(/^=\s*/, '')
    .replace(/^\{(?:string|number|boolean|object|array)\}[ \t]+(?=\S)/i, '');
  const value = withoutProse(plain);
  return parseTagValue(value) ? value : (/^\{\s*(\S[^]*?)\s*\}$/.exec(value)?.[1] ?? value);
}

/** What a `@default` says of a node. People leave out the quotes, or add some, and the type then tells. */
export function documentedDefault(node: Property, tagText: string): Default | undefined {
  const text = withoutMarks(tagText);
  if (text === '' || text === 'undefined') return undefined;
  const options = node.type === '$$union' ? (node.properties ?? []) : [node];
  const members = options.flatMap((option) => (option.type === '$$enum' ? (option.properties ?? []) : []));
  const parsed = parseTagValue(text);
  if (parsed && members.some((member) => getMeta(member, 'value') === parsed.value)) return parsed;
  const named = members.find(
    ({ name }) => name === text || (/^\w+\.\w+$/.test(text) && text.endsWith(`.${name}`)),
  );
  if (named) return { value: getMeta(named, 'value') };

  const kinds = [...options.filter(({ type }) => type !== '$$enum'), ...members].map(({ type }) => type);
  const isKnown = kinds.length > 0 && kinds.every((kind) => /^(?:string|number|boolean)$/.test(kind));
  if (parsed && (!isKnown || typeof parsed.value === 'object' || kinds.includes(typeof parsed.value)))
    return parsed;
  const unquoted = typeof parsed?.value === 'string' ? parsed.value : text;
  const other = parseTagValue(unquoted.toLowerCase());
  if (other && kinds.includes(typeof other.value) && /^(?:number|boolean)$/.test(typeof other.value))
    return other;
  const isText =
    isKnown && kinds.includes('string') && (parsed || (BARE_TEXT.test(text) && !NO_VALUE.test(text)));
  if (isText && options.some(({ type }) => type === 'string')) return { value: text };
  return parsed ?? { source: withoutBackticks(tagText) };
}
