import { getMeta, isRequired } from '../../reference/meta.ts';
import { nodesAt, possibleShapes } from '../../reference/navigate.ts';
import type { Property, ReferenceLike } from '../../reference/types.ts';
import { fits } from '../../validation/fits.ts';
import { isPlainObject, ownValue, valueAt, type Fields, type Path } from '../../values/data.ts';
import { isEvent } from '../../values/summary.ts';

/** The prop that a callback feeds. */
export interface FedProp {
  reference?: ReferenceLike;
  path: Path;
  values: Fields;
}

const nodesOf = ({ reference, path }: FedProp): Property[] => (reference ? nodesAt(reference, path) : []);

function kindsOf(prop: FedProp): string[] {
  const { reference } = prop;
  return nodesOf(prop).flatMap((node) =>
    reference ? possibleShapes(reference, node).map(({ kind }) => kind) : [],
  );
}

export function fitsProp(prop: FedProp, value: unknown): boolean {
  const { reference } = prop;
  const nodes = nodesOf(prop);
  return !reference || nodes.length === 0 || nodes.some((node) => fits(reference, node, value));
}

/** The next value of a prop, out of the arguments of its callback. Where none fits, the likeliest. */
export function reportedValue(prop: FedProp, args: unknown[]): { value: unknown; fits: boolean } {
  const kinds = kindsOf(prop);
  const isTyped = kinds.length > 0 && !kinds.includes('other');
  const candidates = candidatesOf(prop, kinds, args);
  // Without a type to go by, an event or an element is still no value.
  const suits = (value: unknown): boolean =>
    fitsProp(prop, value) && (isTyped || !(isEvent(value) || '$$typeof' in Object(value)));
  const index = candidates.findIndex(suits);
  if (index !== -1) return { value: candidates[index], fits: true };
  // A cleared field says `null`, also where the prop can only be left out.
  const isCleared = candidates[0] === null && !nodesOf(prop).some(isRequired);
  return { value: isCleared ? undefined : candidates[0], fits: isCleared };
}

function candidatesOf(prop: FedProp, kinds: string[], [first, second]: unknown[]): unknown[] {
  const current =
    valueAt(prop.values, prop.path) ?? nodesOf(prop).map((node) => getMeta(node, 'defaults'))[0];
  // An updater, as for `useState`.
  if (typeof first === 'function' && !kinds.includes('function')) return [first(current)];
  // The argument may be details that hold the value, as in `({ open }) => …`.
  const readings = (given: unknown): unknown[] => {
    const inner = ownValue(given, prop.path.at(-1) ?? '');
    if (inner === undefined) return [given];
    return current === undefined || isPlainObject(current) ? [given, inner] : [inner, given];
  };
  const isEventLike = isEvent(first) || isPlainObject(ownValue(first, 'target'));
  if (!isEventLike) return readings(first);
  const { target, detail } = first as { target: unknown; detail?: unknown };
  // A custom element tells its value in the event, or has it under the prop's name.
  const custom =
    first instanceof CustomEvent
      ? [...(detail === null ? [] : readings(detail)), Reflect.get(Object(target), prop.path.at(-1) ?? '')]
      : [];
  const fromEvent = [
    ...custom.filter((one) => one !== undefined),
    ...elementValues(Object(target), kinds, current),
  ];
  // `(event, value)` is as common as reading the event.
  return [
    ...(isEvent(first) ? [] : [first].filter(() => isPlainObject(current))),
    ...(second === undefined ? [] : readings(second)),
    ...fromEvent,
  ];
}

function elementValues(
  element: Partial<HTMLInputElement & Omit<HTMLSelectElement, 'type'>>,
  kinds: string[],
  current: unknown,
): unknown[] {
  const { type, checked, value, multiple, selectedOptions } = element;
  const wants = (kind: string): boolean =>
    kinds.length > 0 && !kinds.includes('other') ? kinds.includes(kind) : typeof current === kind;
  const isTicked = type === 'checkbox' || (type === 'radio' && current === undefined);
  if (checked !== undefined && (wants('boolean') || (isTicked && !wants('string')))) return [checked];
  const texts = multiple && selectedOptions ? Array.from(selectedOptions, (option) => option.value) : value;
  if (texts === undefined) return [element];
  if (Array.isArray(texts)) return [texts, texts.map(Number)];
  const isNumeric = typeof texts === 'string' && Number.isFinite(Number(texts));
  return isNumeric ? [texts, Number(texts)] : [texts];
}
