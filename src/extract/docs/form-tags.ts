import { patternOf } from '../../reference/constraints.ts';
import { flag, getMeta } from '../../reference/meta.ts';
import type { Property } from '../../reference/types.ts';
import { isPlainObject } from '../../values/data.ts';
import type { Tag } from './comment.ts';
import { parseTagValue } from './tag-value.ts';

type Reader = [expected: string, read: (text: string) => unknown];

const when =
  (holds: (value: unknown) => unknown) =>
  (text: string): unknown => {
    const value = parseTagValue(text)?.value;
    return holds(value) ? value : undefined;
  };

const TEXT: Reader = ['text', (text) => text || undefined];
const NUMBER: Reader = ['a number', when((value) => typeof value === 'number')];
const COUNT: Reader = ['a whole number', when((value) => Number.isInteger(value) && Number(value) >= 0)];
const OBJECT: Reader = ['a JSON object', when(isPlainObject)];

function readPattern(text: string): string | undefined {
  const value = /^\/(.+)\/$/.exec(text)?.[1] ?? text;
  return text && patternOf({ name: '', type: '', description: '', meta: [{ name: 'pattern', value }] })
    ? value
    : undefined;
}

/** The tags that shape a form. Each becomes the meta of its name. */
const READERS = new Map<string, Reader>([
  ['title', TEXT],
  ['format', TEXT],
  ['group', TEXT],
  ['options', OBJECT],
  ['minimum', NUMBER],
  ['maximum', NUMBER],
  ['step', ['a number above zero', when((value) => typeof value === 'number' && value > 0)]],
  ['minLength', COUNT],
  ['maxLength', COUNT],
  ['minItems', COUNT],
  ['maxItems', COUNT],
  ['pattern', ['a regular expression', readPattern]],
  ['uniqueItems', ['nothing, or true', (text) => flag(text === '' || text === 'true')]],
  ['watch', OBJECT],
  ['visibleOn', TEXT],
  ['disableOn', TEXT],
  ['template', TEXT],
  ['inject', TEXT],
  ['enumSource', OBJECT],
  ['condition', ['a JSON object', when((value) => [value].flat().every(isPlainObject))]],
]);

/** On a function, `@template` is JSDoc's type parameter. */
const isTypeParameter = (name: string, node: Property): boolean =>
  name === 'template' && node.type === '$$function';

/** Nothing for any other tag, and for a malformed one, which stays among the `tags` as it was written. */
export function formTagValue({ name, text }: Tag, node: Property): unknown {
  return isTypeParameter(name, node) ? undefined : READERS.get(name)?.[1](text);
}

export function malformedTags(node: Property): string[] {
  return Object.entries(Object(getMeta(node, 'tags')) as Record<string, string>).flatMap(([name, text]) => {
    const [expected] = READERS.get(name) ?? [];
    const isFine = isTypeParameter(name, node) || (name === 'uniqueItems' && text === 'false');
    return expected && !isFine ? [`@${name} is malformed: ${expected} is expected`] : [];
  });
}
