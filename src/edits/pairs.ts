import { leftOutOf } from '../reference/closed.ts';
import { fieldNamed, type Shape } from '../reference/kinds.ts';
import { textMeta } from '../reference/meta.ts';
import { possibleShapes, propsNode } from '../reference/navigate.ts';
import type { Property, ReferenceLike } from '../reference/types.ts';
import type { Fields } from '../values/data.ts';

const CHANGE_OF =
  /^on(?:(\p{Lu}\w*)Changed?|Change(\p{Lu}\w*))$|^set(\p{Lu}\w*)$|^onUpdate:(\w+)$|^on(\w+)change$|^(?!on\p{Lu})(\w+)Change$/u;
const UNNAMED_CHANGE = ['checked', 'value', 'selected', 'selectedValue', 'isSelected'];

/** The controlled props, by the callback that reports their next value: `{ onOpenChange: 'open' }`. */
export function controlledPairs(reference: ReferenceLike, args: Fields = {}): Map<string, string> {
  const props = new Map(
    possibleShapes(reference, propsNode(reference)).flatMap(({ body }) =>
      (body.properties ?? []).map((prop) => [prop.name, prop]),
    ),
  );
  const pairs = new Map<string, string>();
  for (const callback of props.values()) {
    const subject = CHANGE_OF.exec(callback.name)?.slice(1).find(Boolean);
    const names = /^on[cC]hange$/.test(callback.name)
      ? UNNAMED_CHANGE
      : subject
        ? [subject.charAt(0).toLowerCase() + subject.slice(1), `is${subject}`]
        : [];
    const prop = names
      .map((name) => props.get(name) ?? [...props.values()].find((one) => one.name.toLowerCase() === name))
      .find((candidate) => candidate && canFeed(reference, callback, candidate));
    if (prop) pairs.set(callback.name, prop.name);
  }
  const onChange = textMeta(reference.context ?? {}, 'framework') === 'svelte' ? 'onchange' : 'onChange';
  const native = pairs.has(onChange) ? undefined : nativeValue(reference, args);
  // The element's own `onChange`, or one that is declared for the element's `value`.
  const own = props.get(onChange);
  if (native && (!own || !props.has(native))) pairs.set(onChange, native);
  return pairs;
}

/** The attribute that holds the value of a native form element, whose attributes the Reference only names. */
function nativeValue(reference: ReferenceLike, args: Fields): string | undefined {
  const isFormElement = leftOutOf(reference.definitions[0] ?? {}).some((name) =>
    /^(?:HTML)?(?:Input|Textarea|Select)(?:HTML)?Attributes\b/.test(name),
  );
  if (!isFormElement || args.type === 'file') return undefined;
  const isTicked =
    /^(?:checkbox|radio)$/.test(String(args.type)) || 'checked' in args || 'defaultChecked' in args;
  const [prop, uncontrolled] = isTicked ? ['checked', 'defaultChecked'] : ['value', 'defaultValue'];
  return args[uncontrolled] === undefined || args[prop] !== undefined ? prop : undefined;
}

function canFeed(reference: ReferenceLike, callback: Property, prop: Property): boolean {
  const signature = possibleShapes(reference, callback).find(({ kind }) => kind === 'function')?.body;
  if (!signature) return false;
  const [first, second] = signature.properties ?? [];
  // PropTypes say that it is a function, and no more.
  if (!first) return signature.ofProperty?.type !== 'void';
  // A model, whose event may have no types.
  if (callback.name.startsWith('onUpdate:')) return true;
  const wanted = possibleShapes(reference, prop).map(family);
  const fits = (parameter: Property): boolean =>
    possibleShapes(reference, parameter).some(
      (shape) => shape.kind === 'other' || wanted.includes('other') || wanted.includes(family(shape)),
    );
  const isEvent = possibleShapes(reference, first).some(({ body }) => body.type.endsWith('Event'));
  // Details, as in `({ open }) => …`.
  const holdsIt = (parameter: Property): boolean =>
    possibleShapes(reference, parameter).some(
      ({ kind, body }) => kind === 'object' && fieldNamed(body, prop.name),
    );
  if (!isEvent) return fits(first) || holdsIt(first);
  if (second && (fits(second) || holdsIt(second))) return true;
  return wanted.some((kind) => ['string', 'number', 'boolean', 'array', 'other'].includes(kind));
}

function family({ kind, body }: Shape): string {
  if (kind === 'enum') return body.properties?.[0]?.type ?? kind;
  return kind === 'tuple' ? 'array' : kind;
}
