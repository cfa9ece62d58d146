import type { Shape } from './kinds.ts';
import { possibleShapes, propsNode } from './navigate.ts';
import type { Property, ReferenceLike } from './types.ts';

const CHANGE_OF = /^on(?:(\p{Lu}\w*)Changed?|Change(\p{Lu}\w*))$|^set(\p{Lu}\w*)$/u;
const UNNAMED_CHANGE = ['checked', 'value', 'selected', 'selectedValue', 'isSelected'];

/** The controlled props, by the callback that reports their next value: `{ onOpenChange: 'open' }`. */
export function controlledPairs(reference: ReferenceLike): Map<string, string> {
  const props = new Map(
    possibleShapes(reference, propsNode(reference)).flatMap(({ body }) =>
      (body.properties ?? []).map((prop) => [prop.name, prop]),
    ),
  );
  const pairs = new Map<string, string>();
  for (const callback of props.values()) {
    const subject = CHANGE_OF.exec(callback.name)?.slice(1).find(Boolean);
    const names =
      callback.name === 'onChange'
        ? UNNAMED_CHANGE
        : subject
          ? [subject.charAt(0).toLowerCase() + subject.slice(1), `is${subject}`]
          : [];
    const prop = names
      .map((name) => props.get(name))
      .find((candidate) => candidate && canFeed(reference, callback, candidate));
    if (prop) pairs.set(callback.name, prop.name);
  }
  return pairs;
}

function canFeed(reference: ReferenceLike, callback: Property, prop: Property): boolean {
  const signature = possibleShapes(reference, callback).find(({ kind }) => kind === 'function')?.body;
  if (!signature) return false;
  const [first, second] = signature.properties ?? [];
  // PropTypes say that it is a function, and no more.
  if (!first) return signature.ofProperty?.type !== 'void';
  const wanted = possibleShapes(reference, prop).map(family);
  const fits = (parameter: Property): boolean =>
    possibleShapes(reference, parameter).some(
      (shape) => shape.kind === 'other' || wanted.includes('other') || wanted.includes(family(shape)),
    );
  if (!first.type.endsWith('Event')) return fits(first);
  return second ? fits(second) : wanted.some((kind) => ['string', 'number', 'boolean'].includes(kind));
}

function family({ kind, body }: Shape): string {
  if (kind === 'enum') return body.properties?.[0]?.type ?? kind;
  return kind === 'tuple' ? 'array' : kind;
}
